using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>An encoding of any task with a state for each step. Its evidence is a refutation.</summary>
internal abstract class UnrolledTaskEncoding : TaskEncoding
{
    public sealed override FormulaKind Formula => FormulaKind.WithSteps;

    public sealed override IReadOnlyList<string> EvidenceFiles => Refutation.Files;

    /// <summary>What its k counts.</summary>
    protected abstract string StepName { get; }

    public override Obstacle? FindObstacle(Instance instance, int maxLength) => FindRecursion(instance.Task);

    public sealed override Impossibility? FindImpossibility(Instance instance) =>
        instance.Invariants.FindImpossibility();

    public sealed override Obstacle? FindExportObstacle(Instance instance, int? steps)
    {
        if (steps is not { } count)
            return new($"the {Name} encoding needs a number of {StepName}s");
        var (task, size) = (instance.Task, Words.Count(instance.Task.Actions.Length, "action"));
        return FindRecursion(task)
            ?? FindLackOfMemory(instance, (count + 1.0) * EstimateClausesPerStep(task), size, count);
    }

    public sealed override Obstacle? WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files)
    {
        if (optimum is { } best && !IsLeast(instance, best))
            Refutation.Write(ExportBetter(instance, best), files, instance.Cancellation);
        return null;
    }

    public sealed override void CheckBound(Instance instance, decimal optimum, IEvidenceReader files)
    {
        if (!IsLeast(instance, optimum) && FindObstacle(instance, int.MaxValue) is { } obstacle)
            throw files.Reject(obstacle.Reason);
        if (!IsLeast(instance, optimum))
            files.CheckRefutation(ExportBetter(instance, optimum).Formula, "a better plan");
    }

    /// <summary>Whether nothing can be better, whatever the actions are.</summary>
    protected abstract bool IsLeast(Instance instance, decimal optimum);

    /// <summary>The formula that asks for a better plan.</summary>
    protected abstract Export ExportBetter(Instance instance, decimal optimum);

    /// <param name="instance">What is asked of.</param>
    /// <param name="steps">The most that a plan may have.</param>
    /// <param name="start">Writes the initial state.</param>
    /// <param name="further">What else is asked for, in words.</param>
    protected Export Export(Instance instance, int steps, Func<IClauseSink, TaskUnrolling> start, string further = "")
    {
        if (FindExportObstacle(instance, steps) is { } obstacle)
            throw obstacle.ToRefusal();
        string question = Encodings.Export.AtMost(Words.Count(steps, StepName) + further);
        var export = new Export(Name, question, instance.Cancellation)
        {
            Legend = ["@t is the state after t steps, or the step that leaves it; do(…) is an action"],
        };
        export.Unrolling = Horizon.Fix(start(export.Clauses), steps, export.Clauses);
        return export;
    }

    protected static double EstimateClausesPerStep(GroundTask task) =>
        (12.0 * task.Atoms.Length)
        + task.Axioms.Sum(axiom => 3.0 * axiom.Body.AllLiterals.Count())
        + task.EachAction.Sum(action =>
            4.0
            + action.Precondition.AllLiterals.Count()
            + action.Effects.Sum(effect => 1 + (3.0 * effect.Condition.AllLiterals.Count()))
        )
        + 3;

    private Obstacle? FindRecursion(GroundTask task) =>
        task.IsRecursive ? new($"the {Name} encoding cannot state a derived predicate that depends on itself") : null;
}
