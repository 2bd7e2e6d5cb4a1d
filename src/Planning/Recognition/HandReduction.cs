using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Recognition;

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
    /// <param name="goal">What the goal says about the hand.</param>
    public HandReduction(Problem whole, int held, BlocksGoal goal)
    {
        Problem =
            goal.Held == Blocks.Nothing
                ? whole
                : WithGoal(whole, whole.Goal.Placements, [.. whole.Goal.Clear, goal.Held]);
        if (GoalConflicts.Find(Problem) is not null)
            return;

        var destinations = new Destinations(Problem);
        if (held != Blocks.Nothing && goal.MayEndInHand(held) && destinations.Movers.Count == 0)
            return;

        // Picking up the cover of a block that must be clear, and stays where it is, saves putting that cover down.
        int cover = destinations.Movers.FirstOrDefault(block =>
            goal.MayEndInHand(block)
            && whole.Initial.SupportOf(block) is var support
            && Problem.Goal.MustBeClear(support)
            && !destinations.MustMove(support)
        );
        lastPickedUp = cover == Blocks.Nothing ? goal.Held : cover;
        if (cover != Blocks.Nothing)
        {
            int support = whole.Initial.SupportOf(cover);
            Problem = WithGoal(
                Problem,
                [.. Problem.Goal.Placements, new(cover, support)],
                [.. Problem.Goal.Clear.Where(block => block != support), cover]
            );
        }
        if (held == Blocks.Nothing)
            return;

        // The held block goes to its final place if that is ready. If not, no place is better than the table.
        int target = destinations.Final.SupportOf(held);
        bool isReady = !destinations.MustMove(target) && destinations.OccupantOfDestination(held) == Blocks.Nothing;
        opening = new Move(held, Blocks.Hand, isReady ? target : Blocks.Table);
        int[] supports = whole.Initial.CopySupports();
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
        int support = plan.Where(move => move.Block == lastPickedUp)
            .Select(move => move.To)
            .LastOrDefault(Problem.Initial.SupportOf(lastPickedUp));
        return [.. moves, new Move(lastPickedUp, support, Blocks.Hand)];
    }

    private static Problem WithGoal(Problem problem, IEnumerable<Placement> placements, IEnumerable<int> clear) =>
        problem with
        {
            Goal = new Goal(problem.Count, placements, clear),
        };
}
