using BlocksPlanner.Pddl;
using BlocksPlanner.Pddl.Semantics;
using BlocksPlanner.Search.Steps;

namespace BlocksPlanner.Search;

/// <summary>The best plan in a domain's actions, replayed under the domain as it is written.</summary>
internal sealed class TaskIncumbent(Instance instance, SearchSettings settings)
    : Incumbent<ActionCall>(instance, settings, instance.Lifted.InitialCost)
{
    private readonly PlanningTask lifted = instance.Lifted;
    private (Cost, Cost)? groundCosts;

    public GroundTask Task => Instance.Task;

    /// <summary>
    /// What the best plan costs in the units of the ground task; more than any does, if there is none.
    /// </summary>
    public Int128 BestUnits { get; private set; } = Int128.MaxValue;

    protected override (Cost Least, Cost Greatest) StepCosts =>
        groundCosts ?? (lifted.HasMetric ? (0, Cost.Infinite) : (1, 1));

    /// <summary>Grounds the task, and rounds what is known so far up to its unit of cost.</summary>
    /// <exception cref="InputException">It is too large to ground.</exception>
    public TaskIncumbent Ground()
    {
        var (unit, step) = (Task.CostUnit, new CostUnit(Task.CostUnit.Size));
        groundCosts = (step.CostOf(Task.LeastCost), step.CostOf(Task.GreatestCost));
        BestUnits = BestCost is { } best ? unit.CountOf(best) : Int128.MaxValue;
        RaiseBoundInUnits(Int128.Max(unit.CountOf(CostBound), LowerBound * Task.LeastCost));
        return this;
    }

    /// <summary>Records that no plan costs less, in the units of the ground task.</summary>
    public void RaiseBoundInUnits(Int128 units) => RaiseCostBound(Task.CostUnit.CostOf(units));

    public override void Offer(IReadOnlyList<ActionCall> plan) => OfferCalls(plan);

    public void Offer(IEnumerable<GroundAction> plan) => OfferCalls([.. plan.Select(action => action.Call)]);

    /// <summary>For a plan that may have detours. Where steps are counted, it is packed into ∀-steps.</summary>
    public void OfferRough(IEnumerable<GroundAction> plan)
    {
        // A limit may come while the plan is being shortened, and must not lose a first one.
        if (BestPlan is null && !Settings.CountsSteps)
            Offer(plan);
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

    private void OfferCalls(IReadOnlyList<ActionCall> plan, int[]? stepSizes = null)
    {
        var cost = lifted.InitialCost + Cost.Sum(plan.Select(call => lifted.CostOf(call) ?? 0));
        var units = groundCosts is null ? Int128.MaxValue : Task.CostUnit.CountOf(cost);
        Accept(plan.Count, cost, () => FindFault(plan), Keep, stepSizes?.Length);

        void Keep() => (BestPlan, BestUnits, StepSizes) = (plan, units, stepSizes);
    }

    private PlanFault? FindFault(IReadOnlyList<ActionCall> plan) =>
        Execution.FindFailure(lifted, plan, Cancellation) is { } failure ? new PlanFault(failure.Description) : null;
}
