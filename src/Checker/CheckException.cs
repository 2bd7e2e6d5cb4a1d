namespace BlocksPlanner.Checker;

/// <summary>A proof step does not follow, or a file is not in its format.</summary>
internal sealed class CheckException(string message) : Exception(message);
