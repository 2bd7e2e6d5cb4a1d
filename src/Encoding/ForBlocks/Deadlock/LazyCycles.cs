using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// Raises the bound on the weight of a component's blocks that move twice. Short cycles are clauses from the start, and
/// a longer one becomes a clause when a model leaves it.
/// </summary>
internal sealed class LazyCycles
{
    /// <summary>Short cycles beyond this many are added only when a model leaves them.</summary>
    private const int MostCyclesAtFirst = 2_000_000;

    private readonly WaitGraph graph;
    private readonly CancellationToken cancellation;
    private readonly CoreLog? log;
    private readonly ISatSolver solver;
    private readonly CycleClauses clauses;
    private readonly Literal[] twice;
    private readonly Oll cores;

    public LazyCycles(
        WaitGraph graph,
        List<Clique> cliques,
        BlocksIncumbent incumbent,
        SolverPool solvers,
        CoreLog? log
    )
    {
        log?.RestartNumbering();
        log?.WriteComponent(graph);
        (this.graph, cancellation, this.log, solver) =
            (graph, incumbent.Cancellation, log, solvers.Create(incumbent, log));
        clauses = new CycleClauses(incumbent.Problem, graph.BlockOf, solver);
        twice = clauses.Twice;
        cores = new Oll(incumbent, solvers, solver, clauses.Terms, log);

        var shortCycles = Cycles.OfTwo(graph).Concat(Cycles.OfThree(graph, cancellation));
        foreach (int[] cycle in shortCycles.Take(MostCyclesAtFirst))
            AddCycle(cycle);
        foreach (var clique in cliques.Select(clique => clique.Vertices).Where(clique => clique.Count > 1))
            cores.Objective.CountClique([.. clique.Select(vertex => twice[vertex])]);
    }

    public long Bound => cores.Objective.Bound;

    public SolverStatistics Statistics => solver.Statistics;

    /// <summary>
    /// Takes one step. Returns the vertices that move once, if it ends in a set that meets the bound.
    /// </summary>
    public BitSet? Step() => cores.Step(AddCyclesLeft) ? Once() : null;

    /// <summary>
    /// After the last step: the vertices that move once in some other set that meets the bound, and that is accepted;
    /// or null. By the objective's invariant, those sets are just the ones that make all its terms false.
    /// </summary>
    /// <param name="findDemand">
    /// For a set that it does not accept, vertices that move once in it, and not all in any that it accepts.
    /// </param>
    public BitSet? FindOptimum(Func<BitSet, int[]?> findDemand)
    {
        var asked = solver.NewVariable();
        Literal[] assumptions = [.. cores.Objective.Terms.Select(term => !term), asked];
        BitSet? found = null;
        while (found is null && solver.Solve(assumptions, ISatSolver.NoBudget, cancellation) == Answer.Satisfiable)
        {
            var once = Once();
            if (findDemand(once) is { } demand)
                solver.Add([!asked, .. demand.Select(vertex => twice[vertex])]);
            else if (!AddCyclesLeft())
                found = once;
        }
        solver.Add(!asked);
        return found;
    }

    private BitSet Once() => BitSet.Of(graph.Count, graph.Vertices.Where(vertex => !solver.IsTrue(twice[vertex])));

    private bool AddCyclesLeft()
    {
        var cycles = Cycles.ShortestAmong(graph, Once(), cancellation);
        cycles.ForEach(AddCycle);
        return cycles.Count > 0;
    }

    private void AddCycle(int[] cycle)
    {
        log?.WriteCycle(cycle);
        clauses.AddCycle(cycle);
    }
}
