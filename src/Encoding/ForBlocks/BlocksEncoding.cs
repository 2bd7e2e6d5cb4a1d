namespace BlocksPlanner.Encodings.ForBlocks;

/// <summary>An encoding that plans moves, for a problem that is the blocks world.</summary>
internal abstract class BlocksEncoding : PlanEncoding
{
    public sealed override bool TakesBlocks => true;

    /// <summary>The tables that it is right for.</summary>
    public abstract TableKind Tables { get; }

    /// <summary>About how many clauses a plan of this length takes, worked out without building any.</summary>
    public abstract double EstimateClauses(Problem problem, int moves);

    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        FindObstacleTo(instance, Math.Min(instance.Destinations.CountSureMoves(), maxLength));

    public sealed override Impossibility? FindImpossibility(Instance instance) => instance.FindImpossibility();

    public sealed override void Run(Incumbent incumbent, SolverPool solvers, IEvidenceWriter? log = null) =>
        RaiseBound((BlocksIncumbent)incumbent, solvers, log);

    /// <summary>Needs a problem that has a plan.</summary>
    protected abstract void RaiseBound(BlocksIncumbent incumbent, SolverPool solvers, IEvidenceWriter? log);

    /// <summary>Why it cannot ask for a plan of so many moves, or null. Needs a goal without conflicts.</summary>
    protected Obstacle? FindObstacleTo(Instance instance, int moves)
    {
        var problem = instance.Problem;
        string size = Words.Count(problem.Count, "block");
        if (Tables >= instance.TableKind)
            return FindLackOfMemory(instance, EstimateClauses(problem, moves), size, moves);
        return instance.TableKind == TableKind.Any
            ? new($"the {Name} encoding knows nothing of {(problem.Places is null ? "max-height" : "named places")}")
            : new($"the {Name} encoding parks blocks on the table at will, "
                + $"which max-stacks: {problem.MaxStacks} may forbid");
    }
}
