using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// Settles the components one by one, from both sides: cliques and cores raise the bound, and annealing shortens the
/// plan. Invariant: <c>twice</c> meets every cycle, and holds as few blocks as can be of each component that is
/// settled.
/// </summary>
internal sealed class FeedbackVertexSet
{
    /// <summary>A component that is too large for one graph is only bounded, in pieces of this size.</summary>
    private const int Piece = 2000;

    /// <summary>From this size the solver is slow enough that a good plan should come first.</summary>
    private const int LargeComponent = 1000;

    /// <summary>
    /// Where a vertex has so many rivals on average, and annealing leaves a wider gap, a fractional packing gets
    /// further than cores do. Up to this gap cores get further, even where they cannot close it.
    /// </summary>
    private const int WidestGap = 400, ManyRivals = 20;

    /// <summary>Gives annealing about 5% of the time, by counts that are the same on every run.</summary>
    private const int PropagationsPerAnnealingStep = 50;

    /// <summary>Most components are settled within this many conflicts, and need no annealing.</summary>
    private const int FewConflicts = 1000;

    private readonly BlocksIncumbent incumbent;
    private readonly SolverPool solvers;
    private readonly Destinations destinations;
    private readonly CoreLog? log;
    private readonly List<int> selfWaiting;
    private readonly HashSet<int> twice;
    private readonly List<(Approximation Component, int Bound)> open = [];

    public FeedbackVertexSet(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log)
    {
        (this.incumbent, this.solvers, destinations, this.log) = (incumbent, solvers, incumbent.Instance.Destinations, log);
        selfWaiting = destinations.FindSelfWaiting();
        twice = [.. Gn2.ParkedBy(Gn2.GreedyPlan(destinations), destinations)];
    }

    private bool IsPastMaxLength => incumbent.IsPastMaxLength;

    /// <summary>
    /// A fractional bound leaves no evidence, and is worth its time only if a limit will end the search.
    /// </summary>
    private bool MayApproximate => incumbent.Settings.IsTimed && log is null;

    public void Run()
    {
        log?.Write("self", selfWaiting);
        incumbent.RaiseLowerBound(destinations.Movers.Count + selfWaiting.Count);
        foreach (int[] component in StrongComponents.Find(destinations, selfWaiting).TakeWhile(_ => !IsPastMaxLength))
        {
            if (component.Length <= WaitGraph.Largest)
                Settle(new WaitGraph(destinations, component, incumbent.Cancellation));
            else
                BoundInPieces(component);
        }
        incumbent.Offer(Gn2.Plan(destinations, twice));
        Approximate();
    }

    private void Settle(WaitGraph graph)
    {
        int boundBefore = incumbent.LowerBound;
        var cliques = Cliques.Cover(graph, quickly: false, incumbent.Cancellation);
        incumbent.RaiseLowerBound(boundBefore + graph.Count - cliques.Count);

        var annealer = new Lazy<Annealer>(() => new Annealer(destinations, graph.BlockOf));
        long headStart = graph.Count < LargeComponent || IsPastMaxLength ? 0 : 128L * graph.Count;
        int mostOnce = CountOnce(graph.BlockOf);
        AnnealUntil(headStart);
        if (MayApproximate && headStart > 0 && cliques.Count - mostOnce > WidestGap && IsDense(graph))
        {
            var component = new Approximation(annealer.Value, graph.BlockOf, [new FractionalPacking(graph, cliques)]);
            open.Add((component, graph.Count - cliques.Count));
            return;
        }

        var cores = new LazyCycles(graph, cliques, incumbent, solvers, log);
        while (!IsPastMaxLength && (cores.Bound < graph.Count - mostOnce || !solvers.Learn))
        {
            if (cores.Step() is { } once)
            {
                Adopt(graph.BlockOf, once.ToArray().Select(vertex => graph.BlockOf[vertex]));
                return;
            }
            incumbent.RaiseLowerBound(boundBefore + cores.Bound);
            if (cores.Statistics.Conflicts > FewConflicts)
                AnnealUntil(headStart + (cores.Statistics.Propagations / PropagationsPerAnnealingStep));
        }

        void AnnealUntil(long steps)
        {
            while (steps > 0 && annealer.Value.Steps < steps)
            {
                incumbent.Cancellation.ThrowIfCancellationRequested();
                annealer.Value.RunAtOneTemperature(incumbent.Cancellation);
                mostOnce = OfferIfBetter(annealer.Value, graph.BlockOf);
            }
        }
    }

    private static bool IsDense(WaitGraph graph) =>
        graph.Vertices.Sum(vertex => (long)graph.RivalsOf(vertex).Count) > (long)ManyRivals * graph.Count;

    private int CountOnce(int[] component) => component.Count(block => !twice.Contains(block));

    /// <summary>Returns how many of the component now move once.</summary>
    private int OfferIfBetter(Annealer annealer, int[] component)
    {
        if (annealer.BestCount > CountOnce(component))
        {
            Adopt(component, annealer.Best.ToArray());
            incumbent.Offer(Gn2.Plan(destinations, twice));
        }
        return CountOnce(component);
    }

    private void Adopt(int[] component, IEnumerable<int> once)
    {
        twice.UnionWith(component);
        twice.ExceptWith(once);
    }

    private void BoundInPieces(int[] component)
    {
        int boundBefore = incumbent.LowerBound;
        List<FractionalPacking> packings = [];
        foreach (
            int[] piece in Approximation.Split(destinations, component, MayApproximate ? WaitGraph.Largest : Piece)
        )
        {
            var graph = new WaitGraph(destinations, piece, incumbent.Cancellation);
            var cliques = Cliques.Cover(graph, quickly: true, incumbent.Cancellation);
            log?.Write("tangle", graph.BlockOf);
            cliques.ForEach(clique => log?.Write("clique", clique.Select(vertex => vertex + 1)));
            incumbent.RaiseLowerBound(incumbent.LowerBound + graph.Count - cliques.Count);
            if (MayApproximate)
                packings.Add(new FractionalPacking(graph, cliques));
        }
        if (MayApproximate)
            open.Add(
                (new(new Annealer(destinations, component), component, packings), incumbent.LowerBound - boundBefore)
            );
    }

    private void Approximate()
    {
        int settled = incumbent.LowerBound - open.Sum(each => each.Bound);
        while (open.Count > 0 && !incumbent.IsOver)
        {
            foreach (var (component, _) in open)
            {
                component.RunRound(incumbent.Cancellation);
                OfferIfBetter(component.Annealer, component.Blocks);
                incumbent.RaiseLowerBound(settled + open.Sum(each => each.Component.Bound));
            }
        }
    }
}
