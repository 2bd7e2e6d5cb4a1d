using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Search;

/// <summary>The best plan in a domain's actions, replayed under the domain as it is written.</summary>
internal sealed class TaskIncumbent(Instance instance, SearchSettings settings)
    : Incumbent(instance, settings, instance.Task.LeastCost, instance.Task.GreatestCost)
{
    public GroundTask Task => Instance.Task;

    public IReadOnlyList<GroundAction>? BestPlan { get; private set; }

    public void Offer(IReadOnlyList<GroundAction> plan) =>
        Accept(plan.Count, plan.Sum(action => action.Cost), () => FindFault(plan), () => BestPlan = plan);

    private PlanFault? FindFault(IReadOnlyList<GroundAction> plan) =>
        Execution.FindFailure(Task.Lifted, plan.Select(action => action.Call), Cancellation) is { } failure
            ? new PlanFault(failure.Description)
            : null;
}
