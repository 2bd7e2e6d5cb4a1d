namespace BlocksPlanner.Solver.External;

/// <summary>
/// An outside solver ended without an answer, as it may at a limit of its own. That ends the search as our limits do.
/// It is not <see cref="Answer.Unknown"/>, after which an encoding would ask the same question again for ever.
/// </summary>
internal sealed class SolverGaveUpException(string message) : Exception(message);
