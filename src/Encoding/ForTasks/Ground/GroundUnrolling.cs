using BlocksPlanner.Encodings.Cardinality;

namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>One action in each step.</summary>
internal sealed class GroundUnrolling : TaskUnrolling
{
    private readonly IClauseSink clauses;
    private readonly CommutingActions order;
    private readonly CostSum cost;

    public GroundUnrolling(Instance instance, IClauseSink clauses)
        : base(instance, clauses)
    {
        this.clauses = clauses;
        order = new CommutingActions(instance.Task, Table.Actions, clauses);
        cost = new CostSum(Table.Actions, instance.Task.LeastCost, clauses);
    }

    /// <summary>If set, goals that are added from now on also limit the plan's cost.</summary>
    public Int128? MostCost { get; set; }

    public override void AddStep(Literal idle)
    {
        var step = NewStep();
        clauses.Begin("one action", "Exactly one action is taken, unless the step is idle.");
        clauses.AddExactlyOne([.. step.Taken, idle]);
        AddTransition(step);
        clauses.Begin("one order", "Two actions in a row that commute come in one order only.", Axiom.AllButLast);
        if (Steps is [.., var before, _])
            order.AddOneOrder(before.Taken, step.Taken);
        cost.NoteStep(step.Taken, idle);
    }

    public override void AddGoal(Literal wanted)
    {
        base.AddGoal(wanted);
        clauses.Begin("cost", "The costs of the steps add up to no more than the limit.");
        if (MostCost is { } most)
            cost.AddLimit(wanted, most);
    }
}
