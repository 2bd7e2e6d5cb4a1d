namespace BlocksPlanner.Checker;

/// <summary>A proof step does not follow.</summary>
internal class CheckException(string message) : Exception(message);

/// <summary>A file is not in its format, so nothing is known of whether its steps follow.</summary>
internal sealed class UnreadableException(string message) : CheckException(message);
