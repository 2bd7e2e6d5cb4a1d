using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// The moves that begin a shortest plan on an unlimited table, all from one formula. A move is one if its block must
/// move, and may stay where it lands. Any other leaves no fewer blocks to move, so it must shrink the minimum feedback
/// vertex set: its block is in some such set, and where it lands it closes no cycle with the blocks outside that set.
/// </summary>
internal sealed class BestMoves
{
    private readonly Destinations destinations;
    private readonly CancellationToken cancellation;
    private readonly HashSet<int> selfWaiting;

    /// <summary>The blocks of all components, which are the solver's vertices.</summary>
    private readonly int[] deadlocked = [];

    private readonly LazyCycles? solver;

    /// <summary>The minimum sets that are known, each as those of the solver's vertices that move once.</summary>
    private readonly List<BitSet> optima = [];

    private readonly Dictionary<int, bool> goesToTable = [];
    private readonly Dictionary<int, int> vertexOf = [];

    /// <summary>Needs a goal without conflicts, no costs, and at most <see cref="WaitGraph.Largest"/> blocks.</summary>
    public BestMoves(Instance instance, SolverPool solvers)
    {
        (destinations, cancellation) = (instance.Destinations, instance.Cancellation);
        selfWaiting = [.. destinations.FindSelfWaiting()];
        if (StrongComponents.Find(destinations, selfWaiting) is [_, ..] components)
        {
            var graph = new WaitGraph(destinations, components.SelectMany(component => component), cancellation);
            var cliques = Cliques.Cover(graph, quickly: false, cancellation);
            solver = new LazyCycles(graph, cliques, new BlocksIncumbent(instance, new()), solvers, log: null);
            while (optima is [])
            {
                if (solver.Step() is { } once)
                    optima.Add(once);
            }
            (deadlocked, vertexOf) = (graph.BlockOf, graph.Vertices.ToDictionary(vertex => graph.BlockOf[vertex]));
        }
        else
            optima.Add(new BitSet(0));
        Distance = destinations.Movers.Count + selfWaiting.Count + deadlocked.Length - optima[0].Count;
    }

    /// <summary>The length of a shortest plan.</summary>
    public int Distance { get; }

    private Landings Landings => field ??= new(destinations, selfWaiting, deadlocked, cancellation);

    /// <summary>Needs a legal move.</summary>
    public bool Contains(int block, Support target) =>
        destinations.MustMove(block)
        && (destinations.MayStayOn(block, target) || (GoesToTable(block) && CanPark(block, target)));

    /// <summary>Whether some best move is of this clear block.</summary>
    public bool Moves(int block) => CanSettle(block) || GoesToTable(block);

    /// <summary>Whether a clear block must move, and can go where it stays.</summary>
    public bool CanSettle(int block) =>
        destinations.MustMove(block)
        && !destinations.MustMove(destinations.Final.SupportOf(block))
        && destinations.OccupantOfDestination(block) == Blocks.Nothing;

    /// <summary>If a block that is alone on the table were in the hand, whether no target would be better.</summary>
    public bool IsBestPut(int block, Support target) =>
        CanSettle(block) || !destinations.MustMove(block)
            ? destinations.MayStayOn(block, target)
            : CanPark(block, target);

    /// <summary>Whether a block is in some minimum set.</summary>
    private bool GoesToTable(int block)
    {
        if (!vertexOf.TryGetValue(block, out int vertex))
            return selfWaiting.Contains(block);
        if (!goesToTable.TryGetValue(block, out bool isInSome))
            isInSome = goesToTable[block] = HasOptimum(once => once.Contains(vertex) ? [vertex] : null);
        return isInSome;
    }

    private bool CanPark(int block, Support target) =>
        target.IsTable
        || (!Landings.WaitsForItself(block, target.Block) && HasOptimum(once =>
            vertexOf.TryGetValue(block, out int own) && once.Contains(own)
                ? [own]
                : Landings.FindCycle(block, target.Block, once)));

    /// <inheritdoc cref="LazyCycles.FindOptimum"/>
    private bool HasOptimum(Func<BitSet, int[]?> findDemand)
    {
        cancellation.Polled().ThrowIfCancellationRequested();
        if (optima.Exists(once => findDemand(once) is null))
            return true;
        if (solver?.FindOptimum(findDemand) is not { } found)
            return false;
        optima.Add(found);
        return true;
    }
}
