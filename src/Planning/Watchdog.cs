namespace BlocksPlanner.Planning;

/// <summary>
/// Cancels a search when its time or memory runs out, or its caller cancels, and remembers which it was.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    public const string OutOfMemory = "memory ran out";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    /// <summary>
    /// What is safe to use under <c>ulimit -v</c>; else null. The collector then has a small range of addresses, and
    /// near its end it crashes instead of throwing.
    /// </summary>
    private static readonly long? AddressSpace =
        GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long range and > 0
        && range < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes
            ? range / 2
            : null;

    private readonly CancellationTokenSource source;
    private readonly ManualResetEventSlim disposed = new(false, spinCount: 0);
    private readonly Thread? thread;
    private volatile string? reason;

    public Watchdog(TimeSpan? timeLimit, long? memoryLimit, TimeSpan alreadySpent, CancellationToken cancellation)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (AddressSpace < (memoryLimit ?? long.MaxValue))
            memoryLimit = AddressSpace;
        if (timeLimit is null && memoryLimit is null)
            return;

        // A thread of its own: a timer would wait its turn in a pool that a batch keeps busy.
        long start = TimeProvider.System.GetTimestamp();
        if (Check())
            return;
        thread = new Thread(() =>
        {
            while (!disposed.Wait(Interval) && !Check()) { }
        })
        {
            IsBackground = true,
        };
        thread.Start();

        bool Check()
        {
            if (timeLimit is { } time && alreadySpent + TimeProvider.System.GetElapsedTime(start) >= time)
                reason = $"the time limit of {Amounts.OfTime(time)} was reached";
            else if (memoryLimit is { } bytes && IsNear(bytes))
                reason = $"the memory limit of {Amounts.OfBytes(bytes)} was reached";
            if (reason is not null)
                source.Cancel();
            return reason is not null;
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>Why the token was cancelled.</summary>
    public string Reason => reason ?? "the search was interrupted";

    /// <summary>
    /// The memory that there is to work with: the limit, or else what the machine or its container allows.
    /// </summary>
    public static long MemoryBudget(long? memoryLimit) =>
        Math.Min(
            memoryLimit ?? long.MaxValue,
            AddressSpace ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3)
        );

    public void Dispose()
    {
        disposed.Set();
        thread?.Join();
        disposed.Dispose();
        source.Dispose();
    }

    /// <summary>Leaves room for an array that grows between two looks. Garbage does not count.</summary>
    private static bool IsNear(long limit)
    {
        if (Environment.WorkingSet < limit * 0.85)
            return false;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet >= limit * 0.7;
    }
}
