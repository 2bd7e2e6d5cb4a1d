namespace BlocksPlanner.Input;

/// <summary>
/// Timers that go off in the middle of a search. A browser has one thread, so there they go off only when the search
/// asks whether it has been cancelled. Outside a browser, polling compiles to nothing.
/// </summary>
internal static class Timers
{
    private static readonly PolledTimers InBrowser = new(TimeProvider.System);

    public static TimeProvider Provider => OperatingSystem.IsBrowser() ? InBrowser : TimeProvider.System;

    public static void Poll()
    {
        if (OperatingSystem.IsBrowser())
            InBrowser.Poll();
    }

    /// <summary>The token, once the timers that may cancel it have had their turn.</summary>
    public static CancellationToken Polled(this CancellationToken cancellation)
    {
        Poll();
        return cancellation;
    }
}
