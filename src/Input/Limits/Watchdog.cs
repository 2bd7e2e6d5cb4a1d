namespace BlocksPlanner.Input;

/// <summary>
/// Cancels a search when its time or memory runs out, or its caller cancels, and remembers which it was.
/// </summary>
/// <remarks>
/// One thread looks after all of them. A timer would wait its turn in a pool that a batch keeps busy, and starting a
/// thread for each takes longer than solving a small problem. A browser has no thread to give, and no pool.
/// </remarks>
internal sealed class Watchdog : IDisposable
{
    /// <summary>The thread ends after so many rounds with nothing to watch.</summary>
    private const int MostIdleRounds = 200;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);
    private static readonly Lock Gate = new();
    private static readonly List<Watchdog> Watched = [];
    private static bool hasThread;

    private readonly CancellationTokenSource source;
    private readonly long start = TimeProvider.System.GetTimestamp();
    private readonly (TimeSpan Left, string Reason)? time;
    private readonly (long Bytes, string Reason)? memory;
    private readonly ITimer? timer;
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
        if (timeLimit is { } span)
            time = (span - alreadySpent, $"the time limit of {Amounts.OfTime(span)} was reached");
        if (memoryLimit is { } most)
            memory = (most, Memory.Reached(most));
        if (Check())
            return;
        if (OperatingSystem.IsBrowser())
            timer = Timers.Provider.CreateTimer(_ => Check(), null, Interval, Interval);
        else
            WatchOnThread();
    }

    public CancellationToken Token => source.Token;

    /// <summary>Why the token was cancelled.</summary>
    public string Reason => reason ?? "the search was interrupted";

    public void Dispose()
    {
        timer?.Dispose();
        lock (Gate)
            Watched.Remove(this);
        source.Dispose();
    }

    private static void WatchAll()
    {
        for (int idleRounds = 0; ;)
        {
            Thread.Sleep(Interval);
            lock (Gate)
            {
                for (int index = Watched.Count - 1; index >= 0; index--)
                {
                    if (Watched[index].Check())
                        Watched.RemoveAt(index);
                }
                idleRounds = Watched.Count == 0 ? idleRounds + 1 : 0;
                if (!(hasThread = idleRounds < MostIdleRounds))
                    return;
            }
        }
    }

    private void WatchOnThread()
    {
        lock (Gate)
        {
            if (!hasThread)
                new Thread(WatchAll) { IsBackground = true }.UnsafeStart();
            hasThread = true;
            Watched.Add(this);
        }
    }

    private bool Check()
    {
        if (TimeProvider.System.GetElapsedTime(start) >= time?.Left)
            reason = time.Value.Reason;
        else if (memory is var (bytes, outOfMemory) && Memory.IsNear(bytes))
            reason = outOfMemory;
        if (reason is not null)
            source.Cancel();
        return reason is not null;
    }
}
