namespace BlocksPlanner.Solver;

internal enum StepKind
{
    Assume,
    Decide,
    Propagate,
    Pure,

    /// <summary>DPLL undoes the latest open decision, and tries its other value.</summary>
    Backtrack,
    Conflict,

    /// <summary>CDCL resolves what it has with the reason of the latest literal in that.</summary>
    Resolve,

    /// <summary>CDCL drops the literals that the others imply.</summary>
    Minimize,
    Learn,
    Backjump,
    Restart,
}

/// <summary>A clause in a trace. Given and learned ones each count from 0, in the order in which they come.</summary>
internal sealed record TracedClause(int Index, bool IsLearned, Literal[] Literals);

/// <summary>One thing that a solver did, under <paramref name="Depth"/> decisions.</summary>
/// <param name="Kind">What it did.</param>
/// <param name="Depth">For a backjump or a restart, the decisions that are left.</param>
/// <param name="Literal">The one that becomes true, is resolved on, or is the first unique implication point.</param>
/// <param name="Clause">The reason, the false clause, or the one that is learned.</param>
internal readonly record struct SolverStep(
    StepKind Kind,
    int Depth,
    Literal Literal = default,
    TracedClause? Clause = null
)
{
    /// <summary>For a step that sets a literal: how many of those set before it still stand.</summary>
    public int Position { get; init; }

    /// <summary>What resolving or minimising leaves.</summary>
    public Literal[] Result { get; init; } = [];

    /// <summary>Whether the solver speaks of its depth as a level.</summary>
    public bool HasLevel { get; init; }

    public bool SetsLiteral => Kind <= StepKind.Backtrack;

    /// <summary>A decision stands level with what came before it, and what follows from it one deeper.</summary>
    public int Indent => Depth - (Kind is StepKind.Decide or StepKind.Backtrack ? 1 : 0);

    /// <summary>Keeps a list of the steps whose literals are true.</summary>
    public void ApplyTo(List<SolverStep> trail)
    {
        if (!SetsLiteral)
            return;
        trail.RemoveRange(Position, trail.Count - Position);
        trail.Add(this);
    }
}
