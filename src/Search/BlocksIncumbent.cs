using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search;

/// <summary>The best plan in moves, replayed under the rules of the blocks world. Costs are in its units.</summary>
internal sealed class BlocksIncumbent(Instance instance, SearchSettings settings)
    : Incumbent<Move>(instance, settings, initialCost: 0)
{
    private const int TicksPerLocalStep = 3;

    /// <summary>With the cost of the best plan that it knows.</summary>
    private (LocalSearch Search, Cost? Cost)? local;

    public Problem Problem => Instance.Problem;

    public Layout Layout => Instance.Table.Layout;

    /// <summary>How far the bound is below the best plan, in moves of the mean weight.</summary>
    public int GapInMoves => (int)((double)((BestCost ?? 0) - CostBound).Value / (Problem.Costs?.MeanWeight ?? 1));

    /// <summary>Hears of each better plan.</summary>
    public Action<IReadOnlyList<Move>>? OnPlan { get; init; }

    protected override (Cost Least, Cost Greatest) StepCosts { get; } =
        instance.Problem.Costs is { } costs
            ? (0, costs.Prices.Max(price => Math.Max(price.Once, price.Again)))
            : (1, 1);

    public override void Offer(IReadOnlyList<Move> plan)
    {
        if (BestPlan?.Count == plan.Count && BestPlan.SequenceEqual(plan))
            return;
        if (Accept(plan.Count, Costs.Of(Problem, plan), () => Replay.FindFault(Problem, plan), () => BestPlan = plan))
            OnPlan?.Invoke(plan);
    }

    /// <summary>For a search that counts steps.</summary>
    public void OfferSteps(List<Move[]> steps)
    {
        List<Move> plan = [.. steps.SelectMany(step => step)];
        Accept(plan.Count, Costs.Of(Problem, plan), FindFault, Keep, steps.Count);

        PlanFault? FindFault() => Replay.FindFault(Problem, plan) ?? StepSchedule.FindSharedBlock(steps, Problem);

        void Keep() => (BestPlan, StepSizes) = (plan, [.. steps.Select(step => step.Length)]);
    }

    /// <summary>On a limited table, lets local search work on the best plan.</summary>
    public void ImproveBy(Ticks work)
    {
        if (BestPlan is not { } best || Instance.TableKind == TableKind.Unlimited)
            return;
        var search = local?.Cost <= BestCost ? local.Value.Search : new LocalSearch(Layout, Layout.ToShifts(best));
        var before = search.Best;
        search.Run(work.Count / TicksPerLocalStep, (long)CostBound.Value, Cancellation);
        if (search.Best != before)
            Offer(Layout.ToMoves(search.Best));
        local = (search, BestCost);
        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Frees its copies of the plan.</summary>
    public void EndLocalSearch() => local = null;
}
