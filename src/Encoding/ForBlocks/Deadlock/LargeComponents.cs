using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>The components that are beyond proof. Their gaps are only narrowed, after all others are settled.</summary>
internal sealed class LargeComponents(BlocksIncumbent incumbent, Parking parking, CoreLog? log, Action<long> addToBound)
{
    /// <summary>A component that is too large for one graph is only bounded, in pieces of this size.</summary>
    private const int Piece = 2000;

    /// <summary>
    /// Where a vertex has so many rivals on average, and annealing leaves a wider gap, a fractional packing gets
    /// further than cores do. Up to this gap, in mean weights, cores get further even where they cannot close it.
    /// </summary>
    private const int WidestGap = 400, ManyRivals = 20;

    /// <summary>A core gains only the least of its weights, so cores fall behind sooner where those differ.</summary>
    private const int WidestGapIfUnequal = 75;

    private readonly Destinations destinations = incumbent.Instance.Destinations;
    private readonly List<Approximation> open = [];

    /// <summary>
    /// A fractional bound leaves no evidence, and is worth its time only if a limit will end the search.
    /// </summary>
    private bool MayApproximate => incumbent.Settings.IsTimed && log is null;

    /// <summary>Takes over a component whose cliques have been counted, if cores would not get far in it.</summary>
    public bool TryToTake(WaitGraph graph, List<Clique> cliques, Annealing annealing)
    {
        long counted = graph.TotalWeight - Cliques.WeightOf(cliques), gap = annealing.ParkedWeight - counted;
        if (!MayApproximate || !annealing.HasHadHeadStart || gap <= WidestGapOf(graph) || !IsDense(graph))
            return false;
        open.Add(new(annealing.Annealer, graph.BlockOf, [new FractionalPacking(graph, cliques)]) { Counted = counted });
        return true;
    }

    public IEnumerable<Ticks> BoundInPieces(int[] component)
    {
        List<FractionalPacking> packings = [];
        long counted = 0;
        int mostInPiece = MayApproximate ? WaitGraph.Largest : Piece;
        foreach (int[] piece in Approximation.Split(destinations, component, mostInPiece))
        {
            var graph = new WaitGraph(destinations, piece, incumbent.Cancellation);
            var cliques = Cliques.Cover(graph, quickly: true, incumbent.Cancellation);
            log?.WriteComponent(graph);
            cliques.ForEach(clique => log?.WriteClique(clique));
            long parked = graph.TotalWeight - Cliques.WeightOf(cliques);
            addToBound(parked);
            counted += parked;
            if (MayApproximate)
                packings.Add(new FractionalPacking(graph, cliques));
            yield return new((long)graph.Count * graph.Count);
        }
        if (MayApproximate)
            open.Add(new(new Annealer(destinations, component), component, packings) { Counted = counted });
    }

    /// <summary>Goes on until the search is over, which as a rule takes a limit.</summary>
    public IEnumerable<Ticks> Narrow()
    {
        while (open.Count > 0 && !incumbent.IsOver)
        {
            foreach (var component in open)
            {
                long before = component.Annealer.Steps, size = Math.Min(component.Blocks.Length, WaitGraph.Largest);
                component.RunRound(incumbent.Cancellation);
                parking.OfferIfBetter(component.Annealer, component.Blocks);
                addToBound(component.Bound - component.Counted);
                component.Counted = component.Bound;
                yield return new((Annealing.TicksPerStep * (component.Annealer.Steps - before)) + (size * size));
            }
        }
    }

    private static bool IsDense(WaitGraph graph) =>
        graph.Vertices.Sum(vertex => (long)graph.RivalsOf(vertex).Count) > (long)ManyRivals * graph.Count;

    /// <summary>Where a few blocks have most of the weight, cores need settle only those.</summary>
    private double WidestGapOf(WaitGraph graph)
    {
        double typical = graph.Vertices.Sum(vertex => Math.Pow(graph.WeightOf(vertex), 2)) / graph.TotalWeight;
        return destinations.WeighTheSame(graph.BlockOf)
            ? WidestGap * graph.MeanWeight
            : Math.Min(WidestGap * graph.MeanWeight, WidestGapIfUnequal * typical);
    }
}
