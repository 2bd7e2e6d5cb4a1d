namespace BlocksPlanner.Planning;

/// <summary>
/// The planner caught itself in a contradiction, such as a valid plan that beats a proven bound, and gives no answer
/// rather than a wrong one. It is a fault of ours; please report it with the input.
/// </summary>
public sealed class WrongResultException : Exception
{
    internal WrongResultException(string message)
        : base(message) { }
}
