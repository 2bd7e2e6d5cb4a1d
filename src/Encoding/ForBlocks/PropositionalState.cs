using BlocksPlanner.Encodings.Cardinality;

namespace BlocksPlanner.Encodings.ForBlocks;

/// <summary>
/// A state as n² propositions <c>p_i_on_j</c>: each block on the table or on one of the n − 1 others.
/// </summary>
internal sealed class PropositionalState
{
    private readonly Problem problem;
    private readonly IClauseSink clauses;
    private readonly Literal[,] on;

    public PropositionalState(Problem problem, IClauseSink clauses)
    {
        (this.problem, this.clauses) = (problem, clauses);
        on = new Literal[problem.Count + 1, problem.Count + 1];
        foreach (var (block, support) in Placements)
            on[block, support.Number] = clauses.NewVariable();
    }

    public IEnumerable<Placement> Placements =>
        from block in problem.AllBlocks
        from support in SupportsFor(block)
        select new Placement(block, support);

    public Literal On(int block, Support support) => on[block, support.Number];

    /// <summary>The table and the other blocks.</summary>
    public IEnumerable<Support> SupportsFor(int block) =>
        Enumerable.Range(0, problem.Count + 1).Where(other => other != block).Select(other => new Support(other));

    /// <summary>The propositions that put a block somewhere.</summary>
    public Literal[] Places(int block) => [.. SupportsFor(block).Select(support => On(block, support))];

    /// <summary>The propositions that put something on a block or on the table.</summary>
    public Literal[] Covers(Support support) =>
        [.. problem.AllBlocks.Where(block => block != support).Select(block => On(block, support))];

    public void AddInitialState()
    {
        clauses.Begin("initial state", "The propositions of the initial state are true, and all others false.");
        foreach (var (block, support) in Placements)
            clauses.Add(On(block, support).Is(problem.Initial.SupportOf(block) == support));
    }

    public void AddGoal(Literal wanted)
    {
        clauses.Begin("goal", "Each placement holds, and nothing is on a block that must be clear.", Axiom.AllButLast);
        foreach (var (block, support) in problem.Goal.Placements)
            clauses.Add(!wanted, On(block, support));
        foreach (var cover in problem.Goal.Clear.SelectMany(block => Covers(block)))
            clauses.Add(!wanted, !cover);
    }

    public void AddTableLimit()
    {
        clauses.Begin("table limit", "No more blocks are on the table than it holds stacks.", Axiom.AllButLast);
        if (problem.MaxStacks is { } limit)
            clauses.AddAtMost(Covers(Support.Table), limit);
    }

    public Support SupportOf(int block, Func<Literal, bool> isTrue) =>
        SupportsFor(block).First(support => isTrue(On(block, support)));

    public IEnumerable<(Literal, string)> Names(int step, Func<Support, string> name) =>
        Placements.Select(placement =>
            (On(placement.Block, placement.Support), $"p_{name(placement.Block)}_on_{name(placement.Support)}@{step}")
        );
}
