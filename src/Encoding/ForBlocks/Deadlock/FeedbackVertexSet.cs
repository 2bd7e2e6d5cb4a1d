using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// Settles the components one by one, from both sides: cliques and cores raise the bound, and annealing improves the
/// plan. Invariant: <c>twice</c> meets every cycle, and holds as little weight as can be of each component that is
/// settled. Blocks that weigh nothing are in it from the start, and in no component.
/// </summary>
internal sealed class FeedbackVertexSet
{
    /// <summary>A component that is too large for one graph is only bounded, in pieces of this size.</summary>
    private const int Piece = 2000;

    /// <summary>From this size the solver is slow enough that a good plan should come first.</summary>
    private const int LargeComponent = 1000;

    /// <summary>
    /// Where a vertex has so many rivals on average, and annealing leaves a wider gap, a fractional packing gets
    /// further than cores do. Up to this gap, in mean weights, cores get further even where they cannot close it.
    /// </summary>
    private const int WidestGap = 400, ManyRivals = 20;

    /// <summary>A core gains only the least of its weights, so cores fall behind sooner where those differ.</summary>
    private const int WidestGapIfUnequal = 75;

    /// <summary>Gives annealing about 5% of the time, by counts that are the same on every run.</summary>
    private const int PropagationsPerAnnealingStep = 50;

    /// <summary>Most components are settled within this many conflicts, and need no annealing.</summary>
    private const int FewConflicts = 1000;

    private readonly BlocksIncumbent incumbent;
    private readonly SolverPool solvers;
    private readonly Destinations destinations;
    private readonly CoreLog? log;
    private readonly List<int> selfWaiting, free;
    private readonly HashSet<int> twice;
    private readonly List<(Approximation Component, long Bound)> open = [];

    /// <summary>No plan costs less. Without costs, that is a length.</summary>
    private long bound;

    public FeedbackVertexSet(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log)
    {
        (this.incumbent, this.solvers, destinations, this.log) =
            (incumbent, solvers, incumbent.Instance.Destinations, log);
        selfWaiting = destinations.FindSelfWaiting();
        free = [.. destinations.Movers.Where(block => destinations.WeightOf(block) == 0).Where(destinations.CanPark)];
        twice = [.. Gn2.ParkedBy(Gn2.GreedyPlan(destinations), destinations), .. free];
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
        RaiseBound(destinations.CostOfFirstMoves + destinations.WeightOf(selfWaiting));
        var components = StrongComponents.Find(destinations, [.. selfWaiting, .. free]);
        if (free is not [] || !components.TrueForAll(destinations.WeighTheSame))
            ImproveFirstPlan(components);
        foreach (int[] component in components.TakeWhile(_ => !IsPastMaxLength))
        {
            if (component.Length <= WaitGraph.Largest)
                Settle(new WaitGraph(destinations, component, incumbent.Cancellation));
            else
                BoundInPieces(component);
        }
        incumbent.Offer(free is [] ? Gn2.Plan(destinations, twice) : PlanWithoutNeedlessParking());
        Approximate();
    }

    private void RaiseBound(long cost)
    {
        bound = Math.Max(bound, cost);
        if (incumbent.Problem.Costs is null)
            incumbent.RaiseLowerBound((int)bound);
        else
            incumbent.RaiseCostBound(bound);
    }

    /// <summary>Parking the cheapest block of a deadlock often leaves others that the dearer one would break.</summary>
    private void ImproveFirstPlan(List<int[]> components)
    {
        twice.IntersectWith([.. selfWaiting, .. free, .. components.SelectMany(component => component)]);
        var plan = PlanWithoutNeedlessParking();
        incumbent.Offer(plan);
        twice.IntersectWith([.. Gn2.ParkedBy(plan, destinations), .. free]);
    }

    private List<Move> PlanWithoutNeedlessParking() =>
        NeedlessParking.PlanWithout(destinations, twice, incumbent.Cancellation);

    private void Settle(WaitGraph graph)
    {
        long boundBefore = bound;
        var cliques = Cliques.Cover(graph, quickly: false, incumbent.Cancellation);
        long covered = Cliques.WeightOf(cliques);
        RaiseBound(boundBefore + graph.TotalWeight - covered);

        var annealer = new Lazy<Annealer>(() => new Annealer(destinations, graph.BlockOf));
        long headStart = graph.Count < LargeComponent || IsPastMaxLength ? 0 : 128L * graph.Count;
        long mostOnce = WeighOnce(graph.BlockOf);
        AnnealUntil(headStart);
        if (MayApproximate && headStart > 0 && covered - mostOnce > WidestGapOf(graph) && IsDense(graph))
        {
            var component = new Approximation(annealer.Value, graph.BlockOf, [new FractionalPacking(graph, cliques)]);
            open.Add((component, graph.TotalWeight - covered));
            return;
        }

        var cores = new LazyCycles(graph, cliques, incumbent, solvers, log);
        while (!IsPastMaxLength && (cores.Bound < graph.TotalWeight - mostOnce || !solvers.Learn))
        {
            if (cores.Step() is { } once)
            {
                Adopt(graph.BlockOf, once.ToArray().Select(vertex => graph.BlockOf[vertex]));
                return;
            }
            RaiseBound(boundBefore + cores.Bound);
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

    /// <summary>Where a few blocks have most of the weight, cores need settle only those.</summary>
    private double WidestGapOf(WaitGraph graph)
    {
        double typical = graph.Vertices.Sum(vertex => Math.Pow(graph.WeightOf(vertex), 2)) / graph.TotalWeight;
        return destinations.WeighTheSame(graph.BlockOf)
            ? WidestGap * graph.MeanWeight
            : Math.Min(WidestGap * graph.MeanWeight, WidestGapIfUnequal * typical);
    }

    private static bool IsDense(WaitGraph graph) =>
        graph.Vertices.Sum(vertex => (long)graph.RivalsOf(vertex).Count) > (long)ManyRivals * graph.Count;

    private long WeighOnce(int[] component) => destinations.WeightOf(component.Where(block => !twice.Contains(block)));

    /// <summary>Returns the weight of those of the component that now move once.</summary>
    private long OfferIfBetter(Annealer annealer, int[] component)
    {
        if (annealer.BestWeight > WeighOnce(component))
        {
            Adopt(component, annealer.Best.ToArray());
            incumbent.Offer(Gn2.Plan(destinations, twice));
        }
        return WeighOnce(component);
    }

    private void Adopt(int[] component, IEnumerable<int> once)
    {
        twice.UnionWith(component);
        twice.ExceptWith(once);
    }

    private void BoundInPieces(int[] component)
    {
        long boundBefore = bound;
        List<FractionalPacking> packings = [];
        foreach (
            int[] piece in Approximation.Split(destinations, component, MayApproximate ? WaitGraph.Largest : Piece)
        )
        {
            var graph = new WaitGraph(destinations, piece, incumbent.Cancellation);
            var cliques = Cliques.Cover(graph, quickly: true, incumbent.Cancellation);
            log?.Write("tangle", graph.BlockOf);
            cliques.ForEach(clique => log?.Write("clique", clique.Vertices.Select(vertex => vertex + 1)));
            RaiseBound(bound + graph.TotalWeight - Cliques.WeightOf(cliques));
            if (MayApproximate)
                packings.Add(new FractionalPacking(graph, cliques));
        }
        if (MayApproximate)
            open.Add((new(new Annealer(destinations, component), component, packings), bound - boundBefore));
    }

    private void Approximate()
    {
        long settled = bound - open.Sum(each => each.Bound);
        while (open.Count > 0 && !incumbent.IsOver)
        {
            foreach (var (component, _) in open)
            {
                component.RunRound(incumbent.Cancellation);
                OfferIfBetter(component.Annealer, component.Blocks);
                RaiseBound(settled + open.Sum(each => each.Component.Bound));
            }
        }
    }
}
