using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Search;

/// <summary>The best plan in moves, replayed under the rules of the blocks world. Costs are in its units.</summary>
internal sealed class BlocksIncumbent(Instance instance, SearchSettings settings) : Incumbent(instance, settings, 0)
{
    private List<Shift>? toImprove;
    private LocalSearch? localSearch;

    public Problem Problem => Instance.Problem;

    public Layout Layout => Instance.Table.Layout;

    public IReadOnlyList<Move>? BestPlan { get; private set; }

    /// <summary>Hears of each better plan.</summary>
    public Action<IReadOnlyList<Move>>? OnPlan { get; init; }

    protected override (Cost Least, Cost Greatest) StepCosts { get; } =
        instance.Problem.Costs is { } costs ? (0, costs.Prices.Max(price => Math.Max(price.Once, price.Again))) : (1, 1);

    public void Offer(IReadOnlyList<Move> plan)
    {
        if (Accept(plan.Count, Costs.Of(Problem, plan), () => Replay.FindFault(Problem, plan), () => BestPlan = plan))
            OnPlan?.Invoke(plan);
    }

    /// <summary>
    /// Offers a plan for a limited table, and lets <see cref="ImproveBy"/> go on from it if it is the best.
    /// </summary>
    public void Offer(List<Shift> plan)
    {
        Offer(Layout.ToMoves(plan));
        if (toImprove is null || plan.Count < toImprove.Count)
            (toImprove, localSearch) = (plan, null);
    }

    /// <summary>Lets local search do so much work on the best plan.</summary>
    public void ImproveBy(long work)
    {
        if (toImprove is null)
            return;
        localSearch ??= new LocalSearch(Layout, toImprove);
        localSearch.Run(work, LowerBound, Cancellation);
        if (localSearch.Best != toImprove)
            Offer(Layout.ToMoves(toImprove = localSearch.Best));
        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The same for a fraction of a second at most, and less for a short plan.</summary>
    public void ImproveBriefly() => ImproveBy(Math.Min(20_000_000, 200L * BestLength * BestLength ?? 0));

    /// <summary>Frees its copies of the plan.</summary>
    public void EndLocalSearch() => (toImprove, localSearch) = (null, null);
}
