using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search;

/// <summary>The best plan in moves, replayed under the rules of the blocks world. Costs are in its units.</summary>
internal sealed class BlocksIncumbent(Instance instance, SearchSettings settings)
    : Incumbent<Move>(instance, settings, initialCost: 0)
{
    private const int TicksPerLocalStep = 3;

    /// <summary>With the best of its plans that has been offered, and the cost of that.</summary>
    private (LocalSearch Search, List<Shift> Offered, Cost? Cost)? local;

    private Task beside = Task.CompletedTask;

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
        NextPiece(work)?.Invoke();
        CollectPlan();
    }

    /// <summary>The same on another thread, unless that is busy. A later call offers what it has found.</summary>
    public void ImproveBeside(Ticks work)
    {
        if (beside.IsCompleted && NextPiece(work) is { } piece)
            beside = Task.Run(piece);
    }

    /// <summary>Frees its copies of the plan.</summary>
    public void EndLocalSearch() => local = null;

    /// <summary>It touches nothing but the local search, and so may run on any thread.</summary>
    private Action? NextPiece(Ticks work)
    {
        CollectPlan();
        if (BestPlan is not { } best || Instance.TableKind == TableKind.Unlimited)
            return null;
        if (local is not var (_, _, cost) || cost > BestCost)
        {
            var start = Layout.ToShifts(best);
            local = (new LocalSearch(Layout, start), start, BestCost);
        }
        var (search, bound) = (local.Value.Search, (long)CostBound.Value);
        return () => search.Run(work.Count / TicksPerLocalStep, bound, Cancellation);
    }

    private void CollectPlan()
    {
        beside.GetAwaiter().GetResult();
        if (local is var (search, offered, _) && search.Best != offered)
        {
            var plan = Layout.ToMoves(search.Best);
            Offer(plan);
            local = (search, search.Best, Costs.Of(Problem, plan));
        }
        Cancellation.ThrowIfCancellationRequested();
    }
}
