using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// The blocks problem of the literals that one <see cref="GoalCase"/> has settled. Its bounds hold for the plans that
/// meet that case.
/// </summary>
internal sealed class BlocksCase
{
    private readonly BlocksTask task;
    private readonly NoHand hand;

    private BlocksCase(BlocksTask task, NoHand hand, Costs? costs) =>
        (this.task, this.hand, Inner) = (task, hand, hand.Inner with { Costs = costs });

    public Problem Inner { get; }

    /// <summary>Whether its plans are whole moves on an unlimited table.</summary>
    public bool IsPlain => hand.HalfMoves == 0 && !Inner.HasLimitedTable;

    /// <summary>What the first moves of the blocks that must move cost; null if there is no plan.</summary>
    public long? CostOfFirstMoves(CancellationToken cancellation) =>
        new Instance(Inner, cancellation) is var instance && instance.FindImpossibility() is null
            ? instance.Destinations.CostOfFirstMoves
            : null;

    /// <summary>Null if the literals are no goal of blocks, or if half a move would need a price.</summary>
    public static BlocksCase? Of(OpenBlocks open, GoalCase goal) =>
        open.For(goal.Literals) is { } task && NoHand.Of(task) is var hand
        && (open.Costs is null || hand.HalfMoves == 0)
            ? new(task, hand, open.Costs)
            : null;

    /// <summary>Null if the plan does not meet the task's whole goal.</summary>
    public IReadOnlyList<ActionCall>? Lift(IReadOnlyList<Move> plan) => task.TryActionsFor(hand.Lift(plan));

    /// <summary>What a cost in the inner problem comes to in the task.</summary>
    public Cost CostOf(long inner) =>
        task.Task.InitialCost + (Inner.Costs is { } costs
            ? (Cost)inner * costs.Unit
            : ActionsIn((int)inner) * task.ActionCost);

    public int ActionsIn(int moves) => hand.Convert(moves + hand.HalfMoves, PlanUnit.Moves, PlanUnit.Actions);
}
