using System.Diagnostics;
using BlocksPlanner.Planning.Searching;

namespace BlocksPlanner.Planning;

/// <summary>Finds shortest plans.</summary>
public static class Planner
{
    /// <summary>
    /// Searches for a shortest plan. A limit or a cancellation throws nothing: the result then holds the best plan
    /// known, as <see cref="PlanStatus.Feasible"/>, or none, as <see cref="PlanStatus.Unknown"/>. Calls from several
    /// threads at once are safe.
    /// </summary>
    /// <exception cref="InputException">
    /// An option is unknown, the chosen encoding cannot take this problem, a task is too large to ground, or an outside
    /// solver fails.
    /// </exception>
    public static PlanResult Solve(
        ProblemFile problem,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new PlannerOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxMoves ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegative(options.MemoryLimit ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Threads, PlannerOptions.MostThreads);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero);

        var clock = Stopwatch.StartNew();
        var result = Roads.TakesAnyPddl(problem, options.Encoding)
            ? TaskRoad.Solve(problem, options, cancellation)
            : BlocksRoad.Solve(problem, options, cancellation);
        return result with { HasMetric = problem.HasMetric, Elapsed = options.AlreadySpent + clock.Elapsed };
    }
}
