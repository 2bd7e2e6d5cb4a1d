namespace BlocksPlanner.Planning.Plans;

/// <summary>What a plan does to blocks, for pictures and explanations.</summary>
/// <param name="Problem">Explanations take it that every plan obeys this problem, and pays its prices.</param>
/// <param name="Moves">For each step a whole move, a pick, a put, or a move of <see cref="Blocks.Nothing"/>.</param>
internal sealed record MovesToDraw(Problem Problem, IReadOnlyList<Move> Moves)
{
    /// <summary>Whether some plans may not obey the problem, so that it only serves for pictures.</summary>
    public bool IsGuess { get; init; }

    /// <summary>For the steps that move no block.</summary>
    public IEnumerable<PlanReason> FurtherReasons { get; init; } = [];
}
