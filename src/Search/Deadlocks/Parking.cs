using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// The blocks that the best plan parks on the table, and so moves twice. Invariant: they meet every cycle of waiting.
/// Blocks that weigh nothing are among them from the start, and in no component.
/// </summary>
internal sealed class Parking
{
    private readonly BlocksIncumbent incumbent;
    private readonly Destinations destinations;
    private readonly List<int> free;
    private readonly HashSet<int> twice;

    public Parking(BlocksIncumbent incumbent, List<int> selfWaiting)
    {
        (this.incumbent, destinations) = (incumbent, incumbent.Instance.Destinations);
        free = [.. destinations.Movers.Where(block => destinations.WeightOf(block) == 0).Where(destinations.CanPark)];
        twice = [.. Gn2.ParkedBy(Gn2.GreedyPlan(destinations), destinations), .. free];
        Components = StrongComponents.Find(destinations, [.. selfWaiting, .. free]);
        if (free is [] && Components.TrueForAll(destinations.WeighTheSame))
            return;

        // Parking the cheapest block of a deadlock often leaves others that the dearer one would break.
        twice.IntersectWith([.. selfWaiting, .. free, .. Components.SelectMany(component => component)]);
        var plan = PlanWithoutNeedlessParking();
        incumbent.Offer(plan);
        twice.IntersectWith([.. Gn2.ParkedBy(plan, destinations), .. free]);
    }

    /// <summary>The strongly connected components of the blocks that are left to decide.</summary>
    public List<int[]> Components { get; }

    /// <summary>Of the blocks of a component that are parked.</summary>
    public long WeightIn(int[] component) => destinations.WeightOf(component.Where(twice.Contains));

    /// <summary>Parks all of a component but some blocks, among which there is no cycle.</summary>
    public void Adopt(int[] component, IEnumerable<int> once)
    {
        twice.UnionWith(component);
        twice.ExceptWith(once);
    }

    public void OfferIfBetter(Annealer annealer, int[] component)
    {
        if (destinations.WeightOf(component) - annealer.BestWeight >= WeightIn(component))
            return;
        Adopt(component, annealer.Best.ToArray());
        incumbent.Offer(Gn2.Plan(destinations, twice));
    }

    public void OfferPlan() =>
        incumbent.Offer(free is [] ? Gn2.Plan(destinations, twice) : PlanWithoutNeedlessParking());

    private List<Move> PlanWithoutNeedlessParking() =>
        NeedlessParking.PlanWithout(destinations, twice, incumbent.Cancellation);
}
