using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>An unrolling whose steps take a domain's actions, one each.</summary>
internal interface ITaskUnrolling : IUnrolling
{
    /// <summary>If set, goals that are added from now on also limit the plan's cost.</summary>
    long? MostCost { set; }

    List<GroundAction> ReadPlan(Func<Literal, bool> isTrue);
}

/// <summary>An encoding of any task with a state for each step. Its evidence is a refutation.</summary>
internal abstract class UnrolledTaskEncoding : TaskEncoding
{
    private const int BriefConflicts = 2000, BriefClauses = 1_000_000, BriefCalls = 100;

    public sealed override FormulaKind Formula => FormulaKind.WithSteps;

    public sealed override IReadOnlyList<string> EvidenceFiles => Refutation.Files;

    public sealed override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        FindObstacleToSteps(instance.Task)
        ?? (instance.Task is { LeastCost: 0, GreatestCost: > 0 }
            ? new($"some actions cost nothing, so for the {Name} encoding no number of steps rules out a cheaper plan")
            : null);

    public sealed override Impossibility? FindImpossibility(Instance instance) =>
        instance.Invariants.FindImpossibility();

    public sealed override void RaiseBound(TaskIncumbent incumbent, SolverPool solvers, bool briefly)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = StartWithNames(incumbent.Instance, solver);
        Horizon.Grow(new SequentialSteps(incumbent, OfferModel), solver, unrolling, Budget, incumbent.Cancellation);

        void OfferModel(int steps)
        {
            incumbent.Offer(unrolling.ReadPlan(solver.IsTrue));
            unrolling.MostCost = incumbent.BestCost - 1;
        }

        long Budget() =>
            incumbent.IsProven && solvers.Learn ? 0
            : !briefly ? ISatSolver.NoBudget
            : solvers.Effort is { Clauses: < BriefClauses, Calls: < BriefCalls } effort
                ? BriefConflicts - effort.Statistics.Conflicts
            : 0;
    }

    public sealed override Obstacle? FindExportObstacle(Instance instance, int? steps)
    {
        if (steps is not { } count)
            return new($"the {Name} encoding needs a number of actions");
        var (task, size) = (instance.Task, Words.Count(instance.Task.Actions.Length, "action"));
        return FindObstacleToSteps(task)
            ?? FindLackOfMemory(instance, (count + 1.0) * EstimateClausesPerStep(task), size, count);
    }

    public sealed override Export Export(Instance instance, int? steps) => Export(instance, steps ?? 0, mostCost: null);

    public sealed override Obstacle? WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files)
    {
        if (optimum is { } cost && ExportBetter(instance, cost) is { } better)
            Refutation.Write(better, files, instance.Cancellation);
        return null;
    }

    public sealed override void CheckBound(Instance instance, decimal optimum, IEvidenceReader files)
    {
        if (instance.Task.InOwnUnits(optimum) > 0 && FindObstacle(instance, int.MaxValue) is { } obstacle)
            throw files.Reject(obstacle.Reason);
        if (ExportBetter(instance, optimum) is { } better)
            files.CheckRefutation(better.Formula, "a better plan");
    }

    /// <summary>Writes the initial state.</summary>
    protected abstract ITaskUnrolling Start(Instance instance, IClauseSink clauses);

    protected abstract double EstimateClausesPerStep(GroundTask task);

    /// <summary>Why no formula of its kind says "a plan of at most k steps", or null.</summary>
    protected abstract Obstacle? FindObstacleToSteps(GroundTask task);

    /// <summary>The formula that asks for a cheaper plan; null if nothing can be cheaper.</summary>
    private Export? ExportBetter(Instance instance, decimal optimum)
    {
        var task = instance.Task;
        if (task.InOwnUnits(optimum) - 1 is not (>= 0 and long most))
            return null;
        int steps = int.CreateSaturating(most / Math.Max(1, task.LeastCost));
        return FindExportObstacle(instance, steps) is { } obstacle
            ? throw obstacle.ToRefusal()
            : Export(instance, steps, task.LeastCost == task.GreatestCost ? null : most);
    }

    private Export Export(Instance instance, int steps, long? mostCost)
    {
        string cost = mostCost is { } most ? $" and cost {Amounts.OfCost(instance.Task.InUserUnits(most))}" : "";
        string question = Encodings.Export.AtMost(Words.Count(steps, "action") + cost);
        var export = new Export(Name, question, instance.Cancellation)
        {
            Legend = ["@t is the state after t steps, or the step that leaves it; do(…) is an action"],
        };
        var unrolling = StartWithNames(instance, export.Clauses);
        unrolling.MostCost = mostCost;
        export.Unrolling = Horizon.Fix(unrolling, steps, export.Clauses);
        return export;
    }

    private ITaskUnrolling StartWithNames(Instance instance, IClauseSink clauses)
    {
        var unrolling = Start(instance, clauses);
        clauses.Name(() => unrolling.Names(Symbols.ByNumber));
        return unrolling;
    }
}
