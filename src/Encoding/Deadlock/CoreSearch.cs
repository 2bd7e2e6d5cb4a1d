using BlocksPlanner.Encodings.Cardinality;

namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// Finds the fewest vertices that meet every cycle, by the OLL algorithm. Invariant: the number of vertices taken is
/// <see cref="Bound"/> plus the number of true terms. The solver is asked to make all terms false; a core, a set of which
/// one must be true, raises the bound, and gives way to the terms "two of them are", "three of them are", and so on.
/// </summary>
internal sealed class CoreSearch
{
    private const int MinimizationBudget = 1000;

    private readonly WaitGraph graph;
    private readonly Search search;
    private readonly ISatSolver solver;
    private readonly Literal[] twice;
    private readonly List<Literal> terms;
    private readonly Dictionary<Literal, (Totalizer Sum, int Count, int Core)> sums = [];
    private readonly List<(Totalizer Sum, int Count, int Core)> delayed = [];
    private readonly DeadlockLog? log;
    private int coreId;

    public CoreSearch(WaitGraph graph, Search search, DeadlockLog? log)
    {
        log?.Tangle(graph.BlockOf);
        (this.graph, this.search, this.log, solver) = (graph, search, log, search.NewSolver(log));
        twice = [.. graph.Vertices.Select(_ => solver.NewVariable())];
        terms = [.. twice];
        foreach (int[] cycle in Cycles.OfTwo(graph).Concat(Cycles.OfThree(graph))) AddCycle(cycle);
    }

    public int Bound { get; private set; }

    public int[]? Smallest { get; private set; }

    public void Step()
    {
        if (Solve(terms, ISatSolver.NoBudget) == Answer.Unsatisfiable)
        {
            Relax(Minimize(Core()));
            return;
        }

        var once = VertexSet.Of(graph.Count, graph.Vertices.Where(vertex => !solver.IsTrue(twice[vertex])));
        var cycles = Cycles.ShortestAmong(graph, once);
        if (cycles.Count > 0) cycles.ForEach(AddCycle);
        else if (delayed.Count > 0) AddDelayedTerms();
        else Smallest = [.. graph.Vertices.Where(vertex => !once.Contains(vertex))];
    }

    private void AddCycle(int[] cycle)
    {
        Literal[] clause = [.. cycle.Select(vertex => twice[vertex])];
        log?.Cycle(clause);
        solver.Add(clause);
    }

    private Answer Solve(IEnumerable<Literal> falseTerms, long budget) =>
        solver.Solve([.. falseTerms.Select(term => !term)], budget, search.Cancellation);

    private List<Literal> Core() => (coreId = log?.Conclusion ?? 0) >= 0 && solver.FailedAssumptions.Count > 0
        ? [.. solver.FailedAssumptions.Select(assumption => !assumption)]
        : throw new WrongResultException("the solver found no plan even with every block moving twice");

    private List<Literal> Minimize(List<Literal> core)
    {
        if (!search.Solver.FindsCores) return core;
        foreach (var term in core.ToArray())
        {
            if (core.Count > 1 && core.Contains(term)
                && Solve(core.Where(other => other != term), MinimizationBudget) == Answer.Unsatisfiable)
                core = Core();
        }
        return core;
    }

    private void Relax(List<Literal> core)
    {
        Bound++;
        terms.RemoveAll(core.Contains);
        log?.Core(coreId, core);
        delayed.Add((new Totalizer(solver, [.. core]), 2, Bound));
        foreach (var term in core)
        {
            if (sums.Remove(term, out var output)) delayed.Add((output.Sum, output.Count + 1, output.Core));
        }
    }

    private void AddDelayedTerms()
    {
        foreach (var (sum, count, core) in delayed.Where(output => output.Count <= output.Sum.Size))
        {
            log?.Count(core);
            terms.Add(sum.AtLeast(count));
            sums[terms[^1]] = (sum, count, core);
        }
        delayed.Clear();
    }
}
