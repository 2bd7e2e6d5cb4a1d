using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that end a search early.</summary>
internal sealed class LimitOptions(string timeDescription = "Stop after this much wall-clock time, such as 30s or 5m")
{
    private readonly Option<TimeSpan?> time = OptionTypes.Time("--time-limit", timeDescription);
    private readonly Option<long?> memory = OptionTypes.Size(
        "--memory-limit",
        "Stop before using this much memory, such as 2G"
    );

    public Option Time => time;

    public IEnumerable<Option> All => [time, memory];

    public PlannerOptions Read(ParseResult parsed) =>
        new() { TimeLimit = parsed.GetValue(time), MemoryLimit = parsed.GetValue(memory) };

    /// <summary>Runs work that has nothing to show unless it finishes.</summary>
    public ExitCode Within(ParseResult parsed, Terminal terminal, Func<CancellationToken, ExitCode> work)
    {
        using var watchdog = new Watchdog(
            parsed.GetValue(time),
            parsed.GetValue(memory),
            terminal.Elapsed,
            terminal.Interrupt
        );
        try
        {
            return work(watchdog.Token);
        }
        catch (OperationCanceledException) when (!terminal.Interrupt.IsCancellationRequested)
        {
            return NoAnswer(watchdog.Reason);
        }
        catch (SolverGaveUpException gaveUp)
        {
            return NoAnswer(Words.Printable(gaveUp.Message));
        }

        ExitCode NoAnswer(string reason)
        {
            terminal.Error.WriteLine($"plan: no answer: {reason}");
            return ExitCode.LimitReached;
        }
    }
}
