namespace BlocksPlanner.Encodings;

/// <summary>
/// A result failed a check. It is a fault of the solver or the encoding, and is never shown as an answer.
/// </summary>
internal sealed class WrongResultException(string message) : Exception(message);
