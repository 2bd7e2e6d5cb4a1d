using BlocksPlanner.Reading;
using BlocksPlanner.Recognition;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// Takes the hand out of a problem. With an arm every move is two actions, so fewest moves are fewest actions; only a
/// first action that empties the hand and a last one that fills it are left to decide, and neither needs a search.
/// </summary>
internal sealed class NoHand : IReduction<Problem, Move, Move>
{
    private readonly Move? opening;
    private readonly int lastPickedUp;

    /// <param name="whole">The problem, with a block that starts in the hand standing on the table.</param>
    /// <param name="held">That block, or <see cref="Blocks.Nothing"/>.</param>
    /// <param name="heldAtEnd">The block that the goal wants in the hand, or <see cref="Blocks.Nothing"/>.</param>
    /// <param name="mayEndInHand">Whether the goal allows a block there.</param>
    public NoHand(Problem whole, int held, int heldAtEnd, Predicate<int> mayEndInHand)
    {
        Inner =
            heldAtEnd == Blocks.Nothing
                ? whole
                : WithGoal(whole, whole.Goal.Placements, [.. whole.Goal.Clear, heldAtEnd]);
        if (GoalConflicts.Find(Inner) is not null)
            return;

        var destinations = new Destinations(Inner);
        if (held != Blocks.Nothing && mayEndInHand(held) && destinations.Movers.Count == 0)
            return;

        // Picking up the cover of a block that must be clear, and stays where it is, saves putting that cover down.
        int cover = destinations.Movers.FirstOrDefault(block =>
            mayEndInHand(block)
            && whole.Initial.SupportOf(block) is { IsBlock: true } support
            && Inner.Goal.MustBeClear(support.Block)
            && !destinations.MustMove(support.Block)
        );
        lastPickedUp = cover == Blocks.Nothing ? heldAtEnd : cover;
        if (cover != Blocks.Nothing)
        {
            int support = whole.Initial.SupportOf(cover).Block;
            Inner = WithGoal(
                Inner,
                [.. Inner.Goal.Placements, new(cover, support)],
                [.. Inner.Goal.Clear.Where(block => block != support), cover]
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
        Inner = Inner with { Initial = State.FromSupports(supports) };
    }

    /// <summary>For a problem whose hand starts and ends empty. Several arms stay, as they are no mere hand.</summary>
    private NoHand(Problem stated) => Inner = stated.IsVariant ? stated.Simplified() : stated;

    /// <summary>What is left to search: from an empty hand to an empty hand.</summary>
    public Problem Inner { get; }

    /// <summary>How many half moves, of one action each, it adds to a plan. Users count each as a move.</summary>
    public int HalfMoves => (opening is null ? 0 : 1) + (lastPickedUp == Blocks.Nothing ? 0 : 1);

    /// <summary>What the outer problem's lengths count. Its actions are picks and puts.</summary>
    public PlanUnit Unit { get; private init; }

    /// <summary>Whether a whole move of the inner problem is two actions, and not one.</summary>
    private bool HasArm { get; init; }

    /// <summary>Null unless it is the blocks world.</summary>
    public static NoHand? Of(StatedProblem stated)
    {
        if (stated.BlocksTask is { } task)
            return Of(task);
        return stated.Blocks is { } blocks
            ? new(blocks) { HasArm = stated.HasArm, Unit = blocks.Arms is null ? PlanUnit.Moves : PlanUnit.Actions }
            : null;
    }

    public static NoHand Of(BlocksTask task) =>
        new(task.Whole, task.HeldAtStart, task.Goal.Held, task.Goal.MayEndInHand) { HasArm = task.Vocabulary.HasArm };

    public IReadOnlyList<Move> Lift(IReadOnlyList<Move> plan)
    {
        if (Unit == PlanUnit.Actions)
            return [.. plan.SelectMany(move => move.Halves())];
        if (HalfMoves == 0)
            return plan;
        List<Move> moves = opening is { } first ? [first, .. plan] : [.. plan];
        if (lastPickedUp == Blocks.Nothing)
            return moves;
        var support = plan.Where(move => move.Block == lastPickedUp)
            .Select(move => move.To)
            .LastOrDefault(Inner.Initial.SupportOf(lastPickedUp));
        return [.. moves, new Move(lastPickedUp, support, Support.Hand)];
    }

    /// <summary>Without prices, a plan pays for its length.</summary>
    public Bound? Lift(Bound bound)
    {
        int length = Convert(bound.Length + HalfMoves, PlanUnit.Moves, Unit);
        return new(length, Inner.Costs is { } costs ? bound.Cost * costs.Unit : length);
    }

    /// <summary>The length in the inner problem of a plan of the outer one.</summary>
    public int Lower(int length) => Convert(length, Unit, PlanUnit.Moves) - HalfMoves;

    /// <summary>Exact for a plan with as few half moves as can be, and so right for a lower bound.</summary>
    public int Convert(int length, PlanUnit from, PlanUnit to)
    {
        if (from == to || !HasArm)
            return length;
        return to == PlanUnit.Actions ? (2 * length) - HalfMoves : (length + HalfMoves + 1) / 2;
    }

    private static Problem WithGoal(Problem problem, IEnumerable<Placement> placements, IEnumerable<int> clear) =>
        problem with
        {
            Goal = new Goal(problem.Count, placements, clear),
        };
}
