using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>A PDDL task that is proven to be the blocks world, as that world without its hand.</summary>
internal sealed class RecognizedBlocks(BlocksTask task, NoHand hand) : IReduction<Problem, Move, ActionCall>
{
    public Problem Inner => hand.Inner;

    public IReadOnlyList<ActionCall> Lift(IReadOnlyList<Move> plan) => task.ActionsFor(hand.Lift(plan));

    /// <summary>The length stays in moves, as users count it. All actions cost the same.</summary>
    public Bound? Lift(Bound bound)
    {
        int moves = bound.Length + hand.HalfMoves, actions = hand.Convert(moves, PlanUnit.Moves, PlanUnit.Actions);
        return new(moves, task.Task.InitialCost + (actions * task.ActionCost));
    }
}
