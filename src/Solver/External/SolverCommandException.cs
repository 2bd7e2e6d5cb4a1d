namespace BlocksPlanner.Solver.External;

internal enum SolverFailure
{
    CannotStart,
    NoAnswer,
    FalseAnswer,
}

/// <summary>An outside solver could not be run, or gave no answer that can be believed.</summary>
internal sealed class SolverCommandException(string message, SolverFailure failure = SolverFailure.CannotStart)
    : Exception(message)
{
    public SolverFailure Failure => failure;
}
