namespace BlocksPlanner.Planning.Searching;

/// <summary>How one problem's moves and actions compare.</summary>
/// <param name="HasArm">Whether a whole move is two actions, and not one.</param>
/// <param name="HalfMoves">Those of one action, which empty the hand at the start or fill it at the end.</param>
internal readonly record struct Scale(bool HasArm, int HalfMoves = 0)
{
    /// <summary>The length of a plan that a search for moves has found, which sees no half moves.</summary>
    public Length OfWholeMoves(int count) => new(count + HalfMoves, PlanUnit.Moves, this);
}

/// <summary>The length of a plan, or a bound on it. Users count a half move as a move.</summary>
internal readonly record struct Length(int Count, PlanUnit Unit, Scale Scale)
{
    /// <summary>What a search for moves counts.</summary>
    public int WholeMoves => In(PlanUnit.Moves) - Scale.HalfMoves;

    /// <summary>Exact for a plan with as few half moves as can be, and so right for a lower bound.</summary>
    public int In(PlanUnit unit) =>
        unit == Unit || !Scale.HasArm ? Count
        : unit == PlanUnit.Actions ? (2 * Count) - Scale.HalfMoves
        : (Count + Scale.HalfMoves + 1) / 2;
}
