using BlocksPlanner.Reading;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>Measures the states of a PDDL task: as positions where they are blocks, and else as any task.</summary>
internal sealed class ActionDistances(
    PlanningTask task, BlocksTask? recognized, bool byMetric, CancellationToken cancellation)
{
    public Distance<ActionCall> Measure(Execution state)
    {
        if (!state.UnmetGoals().Any())
            return new(0, _ => false);
        if (byMetric
            || recognized is not { } blocks
            || blocks.ArrangementOf(state.State) is not { } before
            || Position.Of(blocks, before) is not { } position)
            return Distance.BySearch<ActionCall>(
                Search(state, Distance.Infinite),
                call => byMetric ? task.CostOf(call)?.Value ?? Distance.Infinite : 1,
                (call, most) => Search(state.After(call), most)
            );

        var inMoves = new BlocksDistances(blocks.Goal, cancellation).Measure(position);
        return new(inMoves.Cost, call =>
        {
            cancellation.ThrowIfCancellationRequested();
            var next = state.After(call);
            return blocks.ArrangementOf(next.State) is { Flaw: null } after
                ? FindMove(before, after) is { } move && inMoves.IsShortenedBy(move)
                : Search(next, inMoves.Cost - 1) < inMoves.Cost;
        });
    }

    /// <summary>An action of a recognised domain moves one block, or none.</summary>
    private static Move? FindMove(Arrangement before, Arrangement after) =>
        (
            from block in Blocks.UpTo(before.Supports.Length - 1)
            let move = new Move(
                block, before.Supports[block], after.Supports[block], before.Places[block] - 1, after.Places[block] - 1)
            where move.From != move.To || move.FromPlace != move.ToPlace
            select (Move?)move
        ).FirstOrDefault();

    private decimal Search(Execution state, decimal most) =>
        !state.UnmetGoals().Any() ? 0
        : most < 1 && !byMetric ? 1
        : Distance.Of(new(new StatedProblem(task.From(state.State, byMetric))), most, cancellation);
}
