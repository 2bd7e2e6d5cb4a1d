using BlocksPlanner.Pddl;
using BlocksPlanner.Pddl.Semantics;
using BlocksPlanner.Search.Steps;

namespace BlocksPlanner.Search;

/// <summary>The best plan in a domain's actions, replayed under the domain as it is written.</summary>
internal sealed class TaskIncumbent : Incumbent
{
    private readonly PlanningTask lifted;
    private readonly decimal unit;

    /// <summary>For the ground task, in its units.</summary>
    public TaskIncumbent(Instance instance, SearchSettings settings)
        : base(instance, settings, instance.Task.LeastCost, instance.Task.GreatestCost) =>
        (lifted, unit) = (instance.Task.Lifted, instance.Task.CostUnit);

    /// <summary>
    /// For a search that does no grounding. With a metric, it counts costs in a unit of the caller's.
    /// </summary>
    public TaskIncumbent(Instance instance, SearchSettings settings, PlanningTask task, decimal costUnit)
        : base(instance, settings, task.HasMetric ? 0 : 1, task.HasMetric ? long.MaxValue : 1) =>
        (lifted, unit) = (task, task.HasMetric ? costUnit : 1);

    public GroundTask Task => Instance.Task;

    public IReadOnlyList<ActionCall>? BestPlan { get; private set; }

    /// <summary>How many of its actions each step has; null unless steps are counted.</summary>
    public int[]? StepSizes { get; private set; }

    /// <summary>What the best plan costs, as the user counts it.</summary>
    public decimal? UserCost { get; private set; }

    public decimal UserBound => lifted.InitialCost + (CostBound * unit);

    /// <summary>Rounded up.</summary>
    public long InOwnUnits(decimal cost) => long.CreateSaturating(Math.Ceiling((cost - lifted.InitialCost) / unit));

    public void Offer(IEnumerable<GroundAction> plan) => OfferCalls([.. plan.Select(action => action.Call)]);

    /// <summary>For a plan that may have detours. Where steps are counted, it is packed into ∀-steps.</summary>
    public void OfferRough(IEnumerable<GroundAction> plan)
    {
        var shorter = ActionElimination.Shorten(Task, plan, Cancellation);
        if (Settings.CountsSteps)
            OfferSteps(new Interference(Task).Pack(shorter), inEveryOrder: true);
        else
            Offer(shorter);
    }

    /// <summary>Keeps the plan without its needless actions.</summary>
    public void OfferSteps(List<GroundAction[]> steps, bool inEveryOrder)
    {
        var rules = new Interference(Task);
        if (rules.FindFault(steps, inEveryOrder) is { } fault)
            throw new WrongResultException($"a plan is invalid: {fault}");
        if (!Settings.CountsSteps)
        {
            OfferRough(steps.SelectMany(step => step));
            return;
        }
        steps = new ActionElimination(Task, each => rules.FindFault(each, inEveryOrder) is null, Cancellation)
            .Shorten(steps);
        OfferCalls([.. steps.SelectMany(step => step, (_, each) => each.Call)], [.. steps.Select(step => step.Length)]);
    }

    public void OfferCalls(List<ActionCall> plan, int[]? stepSizes = null)
    {
        decimal cost = lifted.InitialCost + plan.Sum(call => lifted.CostOf(call) ?? 0);
        Accept(plan.Count, InOwnUnits(cost), () => FindFault(plan), Keep, stepSizes?.Length);

        void Keep() => (BestPlan, UserCost, StepSizes) = (plan, cost, stepSizes);
    }

    /// <summary>Goes on from what an earlier search has found.</summary>
    public void TakeOver(TaskIncumbent earlier)
    {
        if (earlier.BestPlan is { } plan)
            Accept(plan.Count, InOwnUnits(earlier.UserCost ?? 0), () => null, () =>
                (BestPlan, UserCost) = (plan, earlier.UserCost));
        RaiseCostBound(InOwnUnits(earlier.UserBound));
        RaiseLowerBound(earlier.LowerBound);
    }

    private PlanFault? FindFault(List<ActionCall> plan) =>
        Execution.FindFailure(lifted, plan, Cancellation) is { } failure ? new PlanFault(failure.Description) : null;
}
