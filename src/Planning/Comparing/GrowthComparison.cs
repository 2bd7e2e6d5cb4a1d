using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning.Comparing;

/// <summary>Runs encodings on ever larger problems, and gives up on one that keeps reaching its limit.</summary>
internal sealed class GrowthComparison
{
    private const int MostFailures = 2;

    /// <summary>By domain, encoding and solver, the sizes of the runs that failed since the last success.</summary>
    private readonly Dictionary<(string, string, string), List<int>> failures = [];

    /// <summary>Needs the problems in order of size.</summary>
    public ComparisonRow Run(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
    {
        var (solver, size) = (SolverChoice.Find(options).Name, problem.Blocks.Count);
        var key = (DomainOf(problem), options.Encoding, options.SolverCommand ?? solver);
        var failed = failures[key] = failures.GetValueOrDefault(key, []);
        if (failed.Count >= MostFailures && size > failed[^1])
        {
            return new ComparisonRow(problem, options, solver)
            {
                Blocks = size,
                IsSkipped = true,
                Reason = $"not run: its last {failed.Count} runs reached a limit, on up to {failed[^1]} blocks",
            };
        }

        var row = Comparison.Run(problem, options, cancellation);
        if (row.Result is { IsSettled: false })
            failed.Add(size);
        else if (row.Result is { Status: PlanStatus.Optimal })
            failed.Clear();
        return row with { Blocks = size };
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
