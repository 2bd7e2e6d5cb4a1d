namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>
/// Planning as satisfiability for any domain: a variable for each atom and each action, at each step.
/// </summary>
internal sealed class GroundEncoding : UnrolledTaskEncoding
{
    public override string Name => "ground";

    protected override ITaskUnrolling Start(Instance instance, IClauseSink clauses) =>
        new GroundUnrolling(instance.Task, instance.Invariants, clauses);

    protected override double EstimateClausesPerStep(GroundTask task) =>
        (12.0 * task.Atoms.Length)
        + task.Axioms.Sum(axiom => 3.0 * axiom.Body.AllLiterals.Count())
        + task.Actions.Sum(action =>
            4.0
            + action.Precondition.AllLiterals.Count()
            + action.Effects.Sum(effect => 1 + (3.0 * effect.Condition.AllLiterals.Count()))
        )
        + 3;

    protected override Obstacle? FindObstacleToSteps(GroundTask task) =>
        task.IsRecursive ? new($"the {Name} encoding cannot state a derived predicate that depends on itself") : null;
}
