namespace BlocksPlanner.Input;

/// <summary>
/// Cancels a search when its time or memory runs out, or its caller cancels, and remembers which it was.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    private readonly CancellationTokenSource source;
    private readonly ManualResetEventSlim disposed = new(false, spinCount: 0);
    private readonly Thread? thread;
    private volatile string? reason;

    public Watchdog(TimeSpan? timeLimit, long? memoryLimit, TimeSpan alreadySpent, CancellationToken cancellation)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (Memory.AddressSpace < (memoryLimit ?? long.MaxValue))
            memoryLimit = Memory.AddressSpace;
        if (timeLimit is null && memoryLimit is null)
            return;

        Memory.Confine(memoryLimit);
        // Worded ahead, as there may be no memory for it when it is needed.
        string? outOfTime = timeLimit is { } span ? $"the time limit of {Amounts.OfTime(span)} was reached" : null,
            outOfMemory = memoryLimit is { } most ? Memory.Reached(most) : null;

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
                reason = outOfTime;
            else if (memoryLimit is { } bytes && Memory.IsNear(bytes))
                reason = outOfMemory;
            if (reason is not null)
                source.Cancel();
            return reason is not null;
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>Why the token was cancelled.</summary>
    public string Reason => reason ?? "the search was interrupted";

    public void Dispose()
    {
        disposed.Set();
        thread?.Join();
        disposed.Dispose();
        source.Dispose();
    }
}
