using System.Diagnostics;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Files;

/// <summary>The limits, while a problem is still being read.</summary>
internal static class ReadingLimit
{
    /// <summary>
    /// A limit of 0 asks for the first plan, without a search. It allows for reading the largest problem.
    /// </summary>
    private static readonly TimeSpan ForFirstPlan = TimeSpan.FromSeconds(10);

    public static TimeSpan? AllowedBy(TimeSpan? limit) => limit == TimeSpan.Zero ? ForFirstPlan : limit;

    /// <summary>The problem; or, if reading was cut short, null and the fields that say so.</summary>
    public static (ProblemFile? Problem, ResultFields? Unread) Within(
        PlannerOptions options,
        TimeSpan alreadySpent,
        Func<CancellationToken, ProblemFile?> read,
        CancellationToken interrupt
    )
    {
        var clock = Stopwatch.StartNew();
        var spent = options.TimeLimit == TimeSpan.Zero ? alreadySpent - ForFirstPlan : alreadySpent;
        Memory.Confine(options.MemoryLimit);
        using var watchdog = new Watchdog(options.TimeLimit, memoryLimit: null, spent, interrupt);
        try
        {
            return (read(watchdog.Token), null);
        }
        catch (OperationCanceledException) when (watchdog.Token.IsCancellationRequested)
        {
            return (null, CutShort(watchdog.Reason));
        }
        catch (OutOfMemoryException)
        {
            return (null, CutShort(Memory.RanOut));
        }

        ResultFields CutShort(string limit) =>
            new("unknown", options.Encoding, options.Solver, alreadySpent + clock.Elapsed, $"{limit} while reading")
            {
                Objective = options.Objective ?? PlanObjective.Cost,
                LowerBound = 0,
            };
    }
}
