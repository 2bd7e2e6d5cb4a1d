namespace BlocksPlanner.Search;

/// <summary>
/// Counted work, in which all searches share out their time. A tick is about three nanoseconds; but as it is counted
/// and not timed, a run takes the same path on a slow or busy machine.
/// </summary>
internal readonly record struct Ticks(long Count)
{
    private const long PerSecond = 300_000_000;

    public static Ticks Endless { get; } = new(long.MaxValue);

    public static Ticks operator +(Ticks left, Ticks right) => new(left.Count + right.Count);

    public static bool operator <(Ticks left, Ticks right) => left.Count < right.Count;

    public static bool operator >(Ticks left, Ticks right) => left.Count > right.Count;

    public static Ticks OfSeconds(double seconds) => new((long)(seconds * PerSecond));

    /// <summary>Does all of some work that could have paused.</summary>
    public static Ticks SpendOn(IEnumerable<Ticks> work) => work.Aggregate(default(Ticks), (sum, each) => sum + each);
}
