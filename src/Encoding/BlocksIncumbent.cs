using BlocksPlanner.Encodings.Places;

namespace BlocksPlanner.Encodings;

/// <summary>A search whose steps are moves, replayed under the rules of the blocks world.</summary>
internal sealed class BlocksIncumbent(Problem problem, SearchSettings settings) : Incumbent(settings)
{
    private List<Shift>? toImprove;
    private LocalSearch? localSearch;

    public Problem Problem => problem;

    /// <summary>Worked out when first asked for. Needs a goal without conflicts.</summary>
    public LimitedTable Table => field ??= new LimitedTable(problem);

    /// <summary>Hears of each plan that is kept.</summary>
    public Action<IReadOnlyList<Move>>? OnPlan { get; init; }

    public IReadOnlyList<Move>? BestPlan { get; private set; }

    public void Offer(IReadOnlyList<Move> plan)
    {
        if (Accept(plan.Count, plan.Count, () => Replay.FindFault(problem, plan)?.Reason, () => BestPlan = plan))
            OnPlan?.Invoke(plan);
    }

    /// <summary>
    /// Offers a plan for a limited table, and lets <see cref="ImproveBy"/> go on from it if it is the best.
    /// </summary>
    public void Offer(List<Shift> plan)
    {
        Offer(Table.Layout.ToMoves(plan));
        if (toImprove is null || plan.Count < toImprove.Count)
            (toImprove, localSearch) = (plan, null);
    }

    /// <summary>Lets local search do so much work on the best plan.</summary>
    public void ImproveBy(long work)
    {
        if (toImprove is null)
            return;
        localSearch ??= new LocalSearch(Table.Layout, toImprove);
        localSearch.Run(work, LowerBound, Cancellation);
        if (localSearch.Best != toImprove)
            Offer(Table.Layout.ToMoves(toImprove = localSearch.Best));
        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Frees its copies of the plan.</summary>
    public void EndLocalSearch() => (toImprove, localSearch) = (null, null);
}
