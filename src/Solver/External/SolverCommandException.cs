namespace BlocksPlanner.Solver.External;

/// <summary>An outside solver could not be run, or gave no answer that can be believed.</summary>
internal sealed class SolverCommandException(string message) : Exception(message);
