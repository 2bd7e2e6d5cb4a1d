using BlocksPlanner.Encodings.Cores;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// The variables and clauses of the deadlock encoding, for some blocks; a vertex is an index of those.
/// </summary>
internal sealed class CycleClauses
{
    private readonly IClauseSink clauses;

    public CycleClauses(Problem problem, IReadOnlyList<int> blocks, IClauseSink clauses)
    {
        (this.clauses, Twice) = (clauses, [.. blocks.Select(_ => clauses.NewVariable())]);
        Terms = [.. Twice.Zip(blocks, (twice, block) => new CostTerm(twice, problem.Costs?.Prices[block].Again ?? 1))];
        clauses.Name(() => Twice.Zip(blocks.Select(block => $"twice_{Symbols.ByName(problem)(block)}")));
    }

    /// <summary>By vertex: the block moves twice, by way of the table.</summary>
    public Literal[] Twice { get; }

    /// <summary>The same, with what each costs.</summary>
    public CostTerm[] Terms { get; }

    public void AddCycle(int[] cycle)
    {
        clauses.Begin("deadlocks", "Of blocks that wait for one another in a cycle, one moves twice.");
        clauses.Add(Array.ConvertAll(cycle, vertex => Twice[vertex]));
    }
}
