using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// Searches variants of a task, all within one budget of counted work, so that an explanation ends in seconds even
/// without a time limit.
/// </summary>
internal sealed class TrialSearch(Ticks budget, CancellationToken cancellation)
{
    private const int MostStepsToGround = 5_000_000, TicksToGroundAnAction = 5000;

    /// <summary>Of the budget, no one search gets more than this part.</summary>
    private const int Shares = 6;

    private static readonly long Piece = Ticks.OfSeconds(0.005).Count;

    private long left = budget.Count;

    public bool IsSpent => left <= 0;

    /// <summary>Whether a task has a plan; null if that is not found out.</summary>
    public bool? HasPlan(PlanningTask task)
    {
        if (Start(task) is not { } incumbent)
            return null;
        var search = new GreedyBestFirst(incumbent, incumbent.Instance.Successors, incumbent.Instance.Heuristic);
        search.Run(Piece);
        if (!search.HasEnded && incumbent.Instance.Invariants.FindImpossibility() is not null)
            return false;
        return Finish(search) ? incumbent.BestPlan is not null : null;
    }

    /// <summary>The cheapest plan found, where each action costs 0 or 1, and no plan is free.</summary>
    public IReadOnlyList<ActionCall>? FindCheapPlan(PlanningTask task)
    {
        const int WeightOfCost = 100;
        if (Start(task) is not { } incumbent)
            return null;
        int[] weights = Array.ConvertAll(incumbent.Task.Actions, action => action.Cost > 0 ? WeightOfCost : 1);
        var heuristic = new RelaxedPlanHeuristic(incumbent.Task, weights);
        Finish(new(incumbent, incumbent.Instance.Successors, heuristic));
        for (Cost? before = null; incumbent.BestCost > 1 && incumbent.BestCost != before;)
        {
            before = incumbent.BestCost;
            Finish(new(incumbent, incumbent.Instance.Successors, heuristic) { Greed = 5 });
        }
        return incumbent.BestPlan;
    }

    private TaskIncumbent? Start(PlanningTask task)
    {
        if (IsSpent)
            return null;
        var reachable = Reachability.Within(task, MostStepsToGround, cancellation);
        long cost = TicksToGroundAnAction * (task.Init.Count + (long)(reachable?.InstanceCount ?? int.MaxValue));
        left -= Math.Min(cost, budget.Count / Shares);
        if (cost > budget.Count / Shares)
            return null;
        var instance = new Instance(task, cancellation);
        try
        {
            return new TaskIncumbent(instance, new SearchSettings()).Ground();
        }
        catch (InputException tooLarge) when (tooLarge.Fault == InputFault.Refused)
        {
            return null;
        }
    }

    /// <summary>Returns whether it has ended.</summary>
    private bool Finish(GreedyBestFirst search)
    {
        for (long floor = Math.Max(0, left - (budget.Count / Shares)); !search.HasEnded && left > floor; left -= Piece)
            search.Run(Piece);
        return search.HasEnded;
    }
}
