namespace BlocksPlanner.Search.Theory;

/// <summary>
/// Takes the hand out of a problem. With an arm every move is two actions, so fewest moves are fewest actions; only a
/// first action that empties the hand and a last one that fills it are left to decide, and neither needs a search.
/// </summary>
internal sealed class HandReduction
{
    private readonly Move? opening;
    private readonly int lastPickedUp;

    /// <param name="whole">The problem, with a block that starts in the hand standing on the table.</param>
    /// <param name="held">That block, or <see cref="Blocks.Nothing"/>.</param>
    /// <param name="heldAtEnd">The block that the goal wants in the hand, or <see cref="Blocks.Nothing"/>.</param>
    /// <param name="mayEndInHand">Whether the goal allows a block there.</param>
    public HandReduction(Problem whole, int held, int heldAtEnd, Predicate<int> mayEndInHand)
    {
        Problem =
            heldAtEnd == Blocks.Nothing
                ? whole
                : WithGoal(whole, whole.Goal.Placements, [.. whole.Goal.Clear, heldAtEnd]);
        if (GoalConflicts.Find(Problem) is not null)
            return;

        var destinations = new Destinations(Problem);
        if (held != Blocks.Nothing && mayEndInHand(held) && destinations.Movers.Count == 0)
            return;

        // Picking up the cover of a block that must be clear, and stays where it is, saves putting that cover down.
        int cover = destinations.Movers.FirstOrDefault(block =>
            mayEndInHand(block)
            && whole.Initial.SupportOf(block) is { IsBlock: true } support
            && Problem.Goal.MustBeClear(support.Block)
            && !destinations.MustMove(support.Block)
        );
        lastPickedUp = cover == Blocks.Nothing ? heldAtEnd : cover;
        if (cover != Blocks.Nothing)
        {
            int support = whole.Initial.SupportOf(cover).Block;
            Problem = WithGoal(
                Problem,
                [.. Problem.Goal.Placements, new(cover, support)],
                [.. Problem.Goal.Clear.Where(block => block != support), cover]
            );
        }
        if (held == Blocks.Nothing)
            return;

        // The held block goes to its final place if that is ready. If not, no place is better than the table.
        var target = destinations.Final.SupportOf(held);
        bool isReady = !destinations.MustMove(target) && destinations.OccupantOfDestination(held) == Blocks.Nothing;
        opening = new Move(held, Support.Hand, isReady ? target : Support.Table);
        Support[] supports = whole.Initial.CopySupports();
        supports[held] = opening.Value.To;
        Problem = Problem with { Initial = State.FromSupports(supports) };
    }

    /// <summary>What is left to search: from an empty hand to an empty hand.</summary>
    public Problem Problem { get; }

    /// <summary>How many half moves, of one action each, <see cref="Complete"/> adds.</summary>
    public int HalfMoves => (opening is null ? 0 : 1) + (lastPickedUp == Blocks.Nothing ? 0 : 1);

    public List<Move> Complete(IReadOnlyList<Move> plan)
    {
        List<Move> moves = opening is { } first ? [first, .. plan] : [.. plan];
        if (lastPickedUp == Blocks.Nothing)
            return moves;
        var support = plan.Where(move => move.Block == lastPickedUp)
            .Select(move => move.To)
            .LastOrDefault(Problem.Initial.SupportOf(lastPickedUp));
        return [.. moves, new Move(lastPickedUp, support, Support.Hand)];
    }

    private static Problem WithGoal(Problem problem, IEnumerable<Placement> placements, IEnumerable<int> clear) =>
        problem with
        {
            Goal = new Goal(problem.Count, placements, clear),
        };
}
