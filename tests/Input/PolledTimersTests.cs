namespace BlocksPlanner.Tests.Input;

public class PolledTimersTests
{
    private readonly Clock clock = new();
    private readonly PolledTimers timers;

    public PolledTimersTests() => timers = new PolledTimers(clock);

    [Fact]
    public void A_timer_goes_off_once_a_poll_when_it_is_due_until_it_is_disposed_of()
    {
        List<long> times = [];
        using (timers.CreateTimer(_ => times.Add(clock.Now), null, TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(3)))
            PollAt(1, 2, 2, 4, 5, 20, 22, 23);
        PollAt(50);
        Assert.Equal([2, 5, 20, 23], times);
    }

    [Fact]
    public void A_cancellation_can_be_put_off_and_set_again()
    {
        using var source = new CancellationTokenSource(TimeSpan.FromSeconds(1), timers);
        source.CancelAfter(Timeout.InfiniteTimeSpan);
        PollAt(5);
        source.CancelAfter(TimeSpan.FromSeconds(2));
        PollAt(6);
        Assert.False(source.IsCancellationRequested);
        PollAt(7);
        Assert.True(source.IsCancellationRequested);
    }

    private void PollAt(params long[] seconds)
    {
        foreach (long now in seconds)
        {
            clock.Now = now;
            timers.Poll();
        }
    }

    private sealed class Clock : TimeProvider
    {
        public long Now { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Now;
    }
}
