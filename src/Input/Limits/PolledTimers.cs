namespace BlocksPlanner.Input;

/// <summary>Timers for a single thread: those that are due go off inside <see cref="Poll"/>.</summary>
/// <remarks>Invariant: no timer is due before <see cref="earliest"/>.</remarks>
internal sealed class PolledTimers(TimeProvider clock) : TimeProvider
{
    private const long Never = long.MaxValue;

    private readonly List<PolledTimer> timers = [];
    private long earliest = Never;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new PolledTimer(this, () => callback(state));
        timers.Add(timer);
        timer.Change(dueTime, period);
        return timer;
    }

    public void Poll()
    {
        if (earliest != Never && clock.GetTimestamp() is var now && now >= earliest)
            Fire(now);
    }

    private void Fire(long now)
    {
        // A callback may add, change or dispose of timers.
        foreach (var timer in timers.ToArray())
            timer.FireIfDue(now);
        earliest = timers.Select(timer => timer.Due).Append(Never).Min();
    }

    private long After(TimeSpan wait) =>
        wait == Timeout.InfiniteTimeSpan
            ? Never
            : clock.GetTimestamp() + (long)(wait.TotalSeconds * clock.TimestampFrequency);

    private sealed class PolledTimer(PolledTimers owner, Action callback) : ITimer
    {
        private TimeSpan interval;

        public long Due { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            (Due, interval) = (owner.After(dueTime), period == TimeSpan.Zero ? Timeout.InfiniteTimeSpan : period);
            owner.earliest = Math.Min(owner.earliest, Due);
            return true;
        }

        public void FireIfDue(long now)
        {
            if (now < Due)
                return;
            Due = owner.After(interval);
            callback();
        }

        public void Dispose()
        {
            Due = Never;
            owner.timers.Remove(this);
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
