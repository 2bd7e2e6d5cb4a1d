namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// Raises the bound on how many of a tangle's blocks move twice. The solver is asked to make every term of the
/// objective false. If it cannot, its core raises the bound. If it can and leaves a cycle, that cycle becomes a clause.
/// </summary>
internal sealed class CoreSearch
{
    private sealed record Core(Literal[] Terms, int ClauseId);

    /// <summary>Short cycles beyond this many are added only when a model leaves them.</summary>
    private const int MostCyclesAtFirst = 2_000_000;

    /// <summary>In conflicts: for the question of a step, and for each of the many that make a core lighter.</summary>
    private const int StepBudget = 5000, SideBudget = 10;

    private const int OtherCores = 6;

    /// <summary>Trying a core without each of its terms takes time quadratic in its size.</summary>
    private const int LongestToMinimize = 500;

    private readonly WaitGraph graph;
    private readonly BlocksSearch search;
    private readonly DeadlockLog? log;
    private readonly ISatSolver solver;
    private readonly Literal[] twice;
    private readonly Objective objective;
    private readonly SeededRandom random = new(1);

    public CoreSearch(WaitGraph graph, List<List<int>> cliques, BlocksSearch search, DeadlockLog? log)
    {
        log?.Tangle(graph.BlockOf);
        (this.graph, this.search, this.log, solver) = (graph, search, log, search.NewSolver(log));
        twice = [.. graph.Vertices.Select(_ => solver.NewVariable())];
        objective = new Objective(solver, twice, log);

        var shortCycles = Cycles.OfTwo(graph).Concat(Cycles.OfThree(graph, search.Cancellation));
        foreach (int[] cycle in shortCycles.Take(MostCyclesAtFirst))
            AddCycle(cycle);
        foreach (var clique in cliques.Where(clique => clique.Count > 1))
            objective.CountClique([.. clique.Select(vertex => twice[vertex])]);
    }

    public int Bound => objective.Bound;

    public SolverStatistics Statistics => solver.Statistics;

    /// <summary>
    /// Takes one step. Returns the vertices that move once, if it ends in a set that meets the bound.
    /// </summary>
    public BitSet? Step()
    {
        // A solver that does not learn would start each step from nothing, and so has to finish the first.
        var answer = Solve(objective.Terms, search.Solver.Learns ? StepBudget : ISatSolver.NoBudget);
        if (answer == Answer.Unsatisfiable)
        {
            var core = search.Solver.Learns ? FindLightCore() : ReadCore();
            objective.CountCore(core.Terms, core.ClauseId);
            return null;
        }
        if (answer == Answer.Satisfiable)
        {
            var once = BitSet.Of(graph.Count, graph.Vertices.Where(vertex => !solver.IsTrue(twice[vertex])));
            var cycles = Cycles.ShortestAmong(graph, once, search.Cancellation);
            cycles.ForEach(AddCycle);
            if (cycles.Count > 0)
                return null;
            if (!objective.HasDelayedTerms)
                return once;
        }
        objective.AddDelayedTerms();
        return null;
    }

    private void AddCycle(int[] cycle)
    {
        var clause = Array.ConvertAll(cycle, vertex => twice[vertex]);
        log?.Cycle(clause);
        solver.Add(clause);
    }

    private Answer Solve(IEnumerable<Literal> falseTerms, long budget) =>
        solver.Solve([.. falseTerms.Select(term => !term)], budget, search.Cancellation);

    private Core ReadCore() =>
        solver.FailedAssumptions.Count > 0
            ? new Core([.. solver.FailedAssumptions.Select(assumption => !assumption)], log?.Conclusion ?? 0)
            : throw new WrongResultException("the solver found no plan even with every block moving twice");

    /// <summary>Every later question pays for a heavy core, so it is worth asking again, in other orders.</summary>
    private Core FindLightCore()
    {
        var best = Minimize(ReadCore());
        for (int attempt = 0; attempt < OtherCores && best.Terms.Length > 1; attempt++)
        {
            var leftOut = attempt % 2 == 0 ? best.Terms[random.Below(best.Terms.Length)] : default;
            var terms = random.Shuffled(objective.Terms.Where(term => term != leftOut));
            if (Solve(terms.OrderByDescending(objective.WeightOf), SideBudget) != Answer.Unsatisfiable)
                continue;
            var other = Minimize(ReadCore());
            if (WeightOf(other) < WeightOf(best))
                best = other;
        }
        return best;
    }

    private long WeightOf(Core core) => core.Terms.Sum(term => (long)objective.WeightOf(term));

    /// <summary>Tries the core without each term in turn, briefly, the heaviest first.</summary>
    private Core Minimize(Core core)
    {
        if (core.Terms.Length > LongestToMinimize)
            return core;
        foreach (var term in core.Terms.OrderByDescending(objective.WeightOf))
        {
            if (core.Terms.Length == 1 || !core.Terms.Contains(term))
                continue;
            if (Solve(core.Terms.Where(other => other != term), SideBudget) == Answer.Unsatisfiable)
                core = ReadCore();
        }
        return core;
    }
}
