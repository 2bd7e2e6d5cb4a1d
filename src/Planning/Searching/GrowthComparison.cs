namespace BlocksPlanner.Planning.Searching;

/// <summary>Runs encodings on ever larger problems, and gives up on one that keeps reaching its limit.</summary>
internal sealed class GrowthComparison
{
    private const int MostFailures = 2;

    /// <summary>By encoding and solver, the sizes of the runs that failed since the last that did not.</summary>
    private readonly Dictionary<(string, string), List<int>> failures = [];

    /// <summary>Needs the problems in order of size.</summary>
    public ComparisonRow Run(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
    {
        var (solver, size) = (SolverChoice.Find(options).Name, problem.Blocks.Count);
        var key = (options.Encoding, options.SolverCommand ?? solver);
        var failed = failures[key] = failures.GetValueOrDefault(key, []);
        if (failed.Count >= MostFailures && size > failed[^1])
        {
            return new ComparisonRow(problem, options.Encoding, solver)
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
}
