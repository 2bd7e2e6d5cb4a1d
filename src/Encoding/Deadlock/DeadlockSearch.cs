using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.Theory;

namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// Settles the components one by one, from both sides: cliques and cores raise the bound, and annealing shortens the
/// plan. Invariant: <c>twice</c> meets every cycle, and holds as few blocks as can be of each component that is
/// settled.
/// </summary>
internal sealed class DeadlockSearch
{
    /// <summary>A component that is too large for one graph is only bounded, in pieces of this size.</summary>
    private const int Piece = 2000;

    /// <summary>From this size the solver is slow enough that a good plan should come first.</summary>
    private const int LargeComponent = 1000;

    /// <summary>Gives annealing about 5% of the time, by counts that are the same on every run.</summary>
    private const int PropagationsPerAnnealingStep = 50;

    /// <summary>Most components are settled within this many conflicts, and need no annealing.</summary>
    private const int FewConflicts = 1000;

    private readonly BlocksSearch search;
    private readonly Destinations destinations;
    private readonly CoreLog? log;
    private readonly List<int> selfWaiting;
    private readonly HashSet<int> twice;

    public DeadlockSearch(BlocksSearch search, CoreLog? log)
    {
        (this.search, destinations, this.log) = (search, new Destinations(search.Problem), log);
        selfWaiting = destinations.FindSelfWaiting();
        twice = [.. Scheduler.ParkedBy(Scheduler.GreedyPlan(destinations), destinations)];
    }

    private bool IsPastMaxMoves => search.IsPastMaxMoves;

    public void Run()
    {
        log?.Write("self", selfWaiting);
        search.RaiseLowerBound(destinations.Movers.Count + selfWaiting.Count);
        foreach (int[] component in StrongComponents.Find(destinations, selfWaiting).TakeWhile(_ => !IsPastMaxMoves))
        {
            if (component.Length <= WaitGraph.Largest)
                Settle(new WaitGraph(destinations, component, search.Cancellation));
            else
                BoundInPieces(component);
        }
        search.Offer(Scheduler.Plan(destinations, twice));
    }

    private void Settle(WaitGraph graph)
    {
        int boundBefore = search.LowerBound, mostOnce = graph.BlockOf.Count(block => !twice.Contains(block));
        var cliques = Cliques.Cover(graph, quickly: false, search.Cancellation);
        search.RaiseLowerBound(boundBefore + graph.Count - cliques.Count);

        var annealer = new Annealer(graph);
        long headStart = graph.Count < LargeComponent || IsPastMaxMoves ? 0 : 128L * graph.Count;
        AnnealUntil(headStart);

        // A solver that does not learn is there to be watched or tested, and so is asked to the end.
        var cores = new CycleSearch(graph, cliques, search, log);
        while (!IsPastMaxMoves && (cores.Bound < graph.Count - mostOnce || !search.Solver.Learns))
        {
            if (cores.Step() is { } once)
            {
                Adopt(graph, once);
                return;
            }
            search.RaiseLowerBound(boundBefore + cores.Bound);
            if (cores.Statistics.Conflicts > FewConflicts)
                AnnealUntil(headStart + (cores.Statistics.Propagations / PropagationsPerAnnealingStep));
        }

        void AnnealUntil(long steps)
        {
            while (annealer.Steps < steps)
            {
                search.Cancellation.ThrowIfCancellationRequested();
                annealer.RunAtOneTemperature(search.Cancellation);
                if (annealer.BestCount <= mostOnce)
                    continue;
                mostOnce = annealer.BestCount;
                Adopt(graph, annealer.Best);
                search.Offer(Scheduler.Plan(destinations, twice));
            }
        }
    }

    private void Adopt(WaitGraph graph, BitSet once)
    {
        twice.ExceptWith(graph.BlockOf);
        twice.UnionWith(graph.BlockOf.Where((_, vertex) => !once.Contains(vertex)));
    }

    /// <summary>Blocks that rise or fall alike hold larger cliques than blocks taken at random.</summary>
    private void BoundInPieces(int[] component)
    {
        var (initial, final) = (destinations.Initial, destinations.Final);
        var byRise = component.OrderBy(block => (final.HeightOf(block) + 1.0) / (initial.HeightOf(block) + 1));
        foreach (int[] piece in byRise.Chunk(Piece))
        {
            var graph = new WaitGraph(destinations, piece, search.Cancellation);
            var cliques = Cliques.Cover(graph, quickly: true, search.Cancellation);
            log?.Write("tangle", graph.BlockOf);
            cliques.ForEach(clique => log?.Write("clique", clique.Select(vertex => vertex + 1)));
            search.RaiseLowerBound(search.LowerBound + graph.Count - cliques.Count);
        }
    }
}
