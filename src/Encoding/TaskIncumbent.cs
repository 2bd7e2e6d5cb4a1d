using BlocksPlanner.Encodings.Ground;
using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Encodings;

/// <summary>A search whose steps are a domain's actions, replayed under the domain as it is written.</summary>
internal sealed class TaskIncumbent(GroundTask task, SearchSettings settings)
    : Incumbent(settings, task.LeastCost, task.GreatestCost)
{
    public GroundTask Task => task;

    /// <summary>Worked out when first asked for.</summary>
    public Invariants Invariants => field ??= new Invariants(task, Cancellation);

    public IReadOnlyList<GroundAction>? BestPlan { get; private set; }

    public void Offer(IReadOnlyList<GroundAction> plan)
    {
        var calls = plan.Select(action => action.Call);
        Accept(
            plan.Count,
            plan.Sum(action => action.Cost),
            () => Execution.FindFault(task.Lifted, calls, Cancellation),
            () => BestPlan = plan
        );
    }
}
