namespace BlocksPlanner.Cli.Files;

/// <summary>The limits, while pictures or an explanation are made after the search.</summary>
internal static class ExtrasLimit
{
    /// <summary>They have this long even if a limit has ended the search, which is enough for nearly all.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    /// <summary>For work that writes as it goes.</summary>
    public static void Write(PlannerOptions options, Terminal terminal, string what, Action<CancellationToken> write) =>
        Within(options, terminal, what, limit =>
        {
            write(limit);
            return true;
        });

    /// <summary>What was made; or the default, after a line that says why there is none.</summary>
    public static T? Within<T>(PlannerOptions options, Terminal terminal, string what, Func<CancellationToken, T> make)
    {
        bool wasInterrupted = terminal.Interrupt.IsCancellationRequested;
        var limit = wasInterrupted ? TimeSpan.Zero : ReadingLimit.AllowedBy(options.TimeLimit);
        var spent = limit - Grace is { } latest && latest < terminal.Elapsed ? latest : terminal.Elapsed;
        var interrupt = wasInterrupted ? CancellationToken.None : terminal.Interrupt;
        using var watchdog = new Watchdog(limit, memoryLimit: null, spent, interrupt);
        try
        {
            return make(watchdog.Token);
        }
        catch (OperationCanceledException) when (watchdog.Token.IsCancellationRequested)
        {
            string why = terminal.Interrupt.IsCancellationRequested ? "the run was interrupted" : watchdog.Reason;
            terminal.Error.WriteLine($"plan: no {what}: {why}");
            return default;
        }
    }
}
