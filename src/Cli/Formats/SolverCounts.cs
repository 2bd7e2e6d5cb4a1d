namespace BlocksPlanner.Cli.Formats;

/// <summary>What a search asked of its solver, as a batch and a comparison record it. Null is for not known.</summary>
internal readonly record struct SolverCounts(
    long? Variables, long? Clauses, long? Calls, long? Decisions, long? Conflicts, double? SolveSeconds)
{
    /// <summary>Each by its name in CSV and JSON.</summary>
    public (string Key, object? Value)[] Fields =>
    [
        ("variables", Variables), ("clauses", Clauses), ("solverCalls", Calls), ("decisions", Decisions),
        ("conflicts", Conflicts), ("solveSeconds", SolveSeconds),
    ];

    /// <summary>An outside solver does not tell us its decisions and conflicts.</summary>
    public static SolverCounts Of(PlanResult result, bool isOutside)
    {
        var work = result.Statistics;
        double seconds = Math.Round(work.SolvingTime.TotalSeconds, 6);
        var all = new SolverCounts(work.Variables, work.Clauses, work.Calls, work.Decisions, work.Conflicts, seconds);
        return isOutside ? all with { Decisions = null, Conflicts = null } : all;
    }
}
