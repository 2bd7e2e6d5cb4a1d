using System.Diagnostics;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Batch;

/// <summary>Solves one file of a batch. Whatever goes wrong with it becomes its line.</summary>
internal sealed class BatchRunner(ProblemSource? domain, PlannerOptions options, CancellationToken interrupt)
{
    public const string Error = "error";

    private readonly ProblemLoader loader = new();

    /// <summary>Whether a plan is all that is asked for, whatever its length.</summary>
    public bool TakesAnyPlan => options is { Objective: PlanObjective.Any, MaxMoves: null };

    /// <summary>Whether some error line is a fault of ours, and not of its file.</summary>
    public bool HasFaulted { get; private set; }

    /// <summary>
    /// Null for a domain file, and for a search that was interrupted, which a resumed batch runs again.
    /// </summary>
    public BatchResult? Run(string path)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var (problem, unread) = ReadingLimit.Within(options, TimeSpan.Zero, limit => Load(path, limit), interrupt);
            if (problem is null)
                return unread is null || interrupt.IsCancellationRequested ? null : new(path, unread, []);
            var result = Planner.Solve(problem, options with { AlreadySpent = clock.Elapsed }, interrupt);
            if (interrupt.IsCancellationRequested && !result.IsSettled)
                return null;
            var counts = SolverCounts.Of(result, isOutside: options.SolverCommand is not null);
            return new(path, ResultFields.Of(problem, result), problem.Warnings) { Counts = counts };
        }
        catch (Exception error)
        {
            bool isOurs = !Faults.IsOfInput(error);
            if (isOurs)
                HasFaulted = true;
            string reason = isOurs ? $"internal error: {error.Message}" : error.Message;
            return new(path, new(Error, options.Encoding, options.Solver, clock.Elapsed, reason), []);
        }
    }

    /// <summary>
    /// Null for a domain. Without a time limit, a thread for each of thousands of small files is not worth it.
    /// </summary>
    private ProblemFile? Load(string path, CancellationToken limit)
    {
        return options.TimeLimit is null ? Read() : Interruptible.Run(Read, limit);

        ProblemFile? Read() =>
            ProblemSource.Load(path) is { IsDomain: false } file
                ? ProblemArgument.Recognized(loader.Load(file, domain))
                : null;
    }
}
