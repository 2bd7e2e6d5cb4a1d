namespace BlocksPlanner.Planning.Comparing;

/// <summary>
/// Gives up on an encoding that keeps reaching its limit. Needs the rows in order of size, if they have one.
/// </summary>
internal sealed class GrowthComparison
{
    private const int MostFailures = 2;

    /// <summary>
    /// By domain, encoding, solver and repeat, the sizes of the runs that failed since the last success.
    /// </summary>
    private readonly Dictionary<(string, string, string, int), List<int>> failures = [];

    /// <summary>The row as skipped; or null, if it is to be run.</summary>
    public ComparisonRow? Skip(ComparisonRow row) =>
        row.Blocks is { } size && FailuresOf(row) is { Count: >= MostFailures } failed && size > failed.Max()
            ? row with
            {
                IsSkipped = true,
                Reason = $"not run: its last {failed.Count} runs reached a limit, on up to {failed.Max()} blocks",
            }
            : null;

    public void Add(ComparisonRow row)
    {
        if (row is { Blocks: { } size, Outcome.Status: PlanStatus.Feasible or PlanStatus.Unknown })
            FailuresOf(row).Add(size);
        // With several jobs, a success may end after failures on larger problems.
        else if (row is { Blocks: { } solved, Outcome.Status: PlanStatus.Optimal })
            FailuresOf(row).RemoveAll(failed => failed <= solved);
    }

    private List<int> FailuresOf(ComparisonRow row)
    {
        var key = (DomainOf(row.Problem), row.Options.Encoding, row.Solver, row.Repeat);
        return failures[key] = failures.GetValueOrDefault(key, []);
    }

    /// <summary>
    /// Is equal for problems with the same rules. A domain's name would not do, as variants often keep it.
    /// </summary>
    private static string DomainOf(ProblemFile file)
    {
        if (file.Stated.Task is { } task)
            return string.Join(' ', task.Domain.Definition.Sections).ToLowerInvariant();
        var problem = file.Stated.RequiredBlocks;
        return $"{(problem.HasLimitedTable, problem.HasPlacesOrCeilings, problem.Arms is null, problem.Costs is null)}";
    }
}
