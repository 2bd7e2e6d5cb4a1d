namespace BlocksPlanner.Pddl.Semantics;

/// <summary>Thrown when work passes its <see cref="WorkLimit"/>. Whoever set the limit says what that means.</summary>
internal sealed class WorkLimitException : Exception;

/// <summary>
/// Bounds work that can grow exponentially with a few lines of PDDL. It counts steps and not seconds, so that the same
/// input ends the same way on every machine.
/// </summary>
internal sealed class WorkLimit(long steps, CancellationToken cancellation)
{
    private long left = steps;

    public static WorkLimit None(CancellationToken cancellation) => new(long.MaxValue, cancellation);

    /// <summary>
    /// For the few steps that recognising a domain may take. Reading is not cancelled, but left behind.
    /// </summary>
    public static WorkLimit OfReading(int steps) => new(steps, CancellationToken.None);

    public void Spend(long amount = 1)
    {
        cancellation.Polled().ThrowIfCancellationRequested();
        if ((left -= amount) < 0)
            throw new WorkLimitException();
    }
}
