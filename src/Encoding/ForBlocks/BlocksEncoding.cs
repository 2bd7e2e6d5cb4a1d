namespace BlocksPlanner.Encodings.ForBlocks;

/// <summary>An encoding that plans moves, for a problem that is the blocks world.</summary>
internal abstract class BlocksEncoding : PlanEncoding
{
    public sealed override bool TakesBlocks => true;

    /// <summary>The tables that it is right for.</summary>
    public abstract TableKind Tables { get; }

    /// <summary>Whether it plans picks and puts for a problem with arms. If not, it plans whole moves.</summary>
    public virtual bool TakesArms => false;

    /// <summary>Whether it finds the cheapest plan where blocks have prices.</summary>
    public virtual bool TakesCosts => false;

    /// <summary>About how many clauses a plan of this length takes, worked out without building any.</summary>
    public abstract double EstimateClauses(Problem problem, int moves);

    public override bool Suits(Instance instance) => FindMismatch(instance.Problem) is null;

    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        FindObstacleTo(instance, Math.Min(instance.Destinations.CountSureMoves(), maxLength));

    public sealed override Impossibility? FindImpossibility(Instance instance) => instance.FindImpossibility();

    public sealed override IEnumerable<Ticks> Work(Incumbent incumbent, SolverPool solvers, IEvidenceWriter? log) =>
        RaiseBound((BlocksIncumbent)incumbent, solvers, log);

    /// <summary>Needs a problem that has a plan.</summary>
    protected abstract IEnumerable<Ticks> RaiseBound(
        BlocksIncumbent incumbent,
        SolverPool solvers,
        IEvidenceWriter? log
    );

    /// <summary>What most of a formula that is too large goes to, where the user can change that; else null.</summary>
    protected virtual string? DescribeBulk(Problem problem, int moves) => null;

    /// <summary>Why it cannot ask for a plan of so many moves, or null. Needs a goal without conflicts.</summary>
    protected Obstacle? FindObstacleTo(Instance instance, int moves)
    {
        var problem = instance.Problem;
        if (FindMismatch(problem) is { } mismatch)
            return mismatch;
        string size = Words.Count(problem.Count, "block");
        if (Tables >= instance.TableKind)
            return FindLackOfMemory(instance, EstimateClauses(problem, moves), size, moves,
                DescribeBulk(problem, moves));
        return instance.TableKind == TableKind.Any
            ? new($"the {Name} encoding knows nothing of {(problem.Places is null ? "max-height" : "named places")}")
            : new($"the {Name} encoding parks blocks on the table at will, "
                + $"which max-stacks: {problem.MaxStacks} may forbid");
    }

    /// <summary>Why its plans, or its measure of them, are not the problem's; or null.</summary>
    protected Obstacle? FindMismatch(Problem problem) =>
        problem.Arms is not null && !TakesArms ? new($"the {Name} encoding knows nothing of arms")
        : problem.Arms is null && TakesArms ? new($"the {Name} encoding is for a problem with arms, and this has none")
        : problem.Costs is not null && !TakesCosts ? new($"the {Name} encoding knows nothing of costs")
        : null;
}
