using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Plans;

/// <summary>A plan in the terms of the user's own problem. Its words are made when they are asked for.</summary>
internal abstract class StatedPlan
{
    /// <inheritdoc cref="PlanResult.Moves"/>
    public virtual IReadOnlyList<BlockMove>? Moves => null;

    /// <inheritdoc cref="PlanResult.Actions"/>
    public abstract IReadOnlyList<string>? Actions { get; }

    /// <inheritdoc cref="PlanResult.Steps"/>
    public abstract IEnumerable<string> Steps { get; }

    /// <summary>The lines of a PDDL plan file.</summary>
    public virtual IEnumerable<string> InPddl => Actions ?? [];

    public Cost? Cost { get; init; }

    /// <summary>How many actions or moves each parallel step has; null unless steps are counted.</summary>
    public int[]? StepSizes { get; init; }

    protected static MappedList<Move, BlockMove> Name(IReadOnlyList<Move> moves, Problem problem) =>
        new(moves, move => BlockMove.Of(move, problem.NameOf, problem.Places?.Names));
}

/// <summary>For a problem without a domain: whole moves, or with arms picks and puts.</summary>
internal sealed class MovePlan(Problem problem, IReadOnlyList<Move> moves) : StatedPlan
{
    /// <summary>With blocks by their numbers, and not their names.</summary>
    public IReadOnlyList<Move> ByNumber => moves;

    public override IReadOnlyList<BlockMove>? Moves => problem.Arms is null ? Name(moves, problem) : null;

    public override IReadOnlyList<string>? Actions => problem.Arms is null ? null : field ??= [.. InPddl];

    public override IEnumerable<string> Steps =>
        Moves?.Select(move => $"{move}")
        ?? new StandardPddl(problem).WithArms(moves).Select(each =>
            $"{BlockMove.Of(each.Move, end => NameOf(end, each.Arm), problem.Places?.Names)}");

    public override IEnumerable<string> InPddl => new StandardPddl(problem).ActionsFor(moves);

    private string NameOf(Support end, string? arm) => end.IsHand && arm is not null ? arm : problem.NameOf(end);
}

/// <summary>In a domain's own actions.</summary>
internal class ActionPlan(PlanningTask task, IReadOnlyList<ActionCall> calls) : StatedPlan
{
    public override IReadOnlyList<string> Actions => new MappedList<ActionCall, string>(calls, task.Spell);

    public override IEnumerable<string> Steps => calls.Select(task.Mention);
}

/// <summary>For a PDDL task that is the blocks world: its actions, and the moves that they make.</summary>
internal sealed class RecognizedPlan(BlocksTask blocks, IReadOnlyList<ActionCall> calls, IReadOnlyList<Move> moves)
    : ActionPlan(blocks.Task, calls)
{
    public override IReadOnlyList<BlockMove> Moves => Name(moves, blocks.Whole);

    public override IEnumerable<string> Steps =>
        moves.Select(move => $"{BlockMove.Of(move, blocks.Whole.SpellingOf, blocks.Whole.Places?.Spellings)}");
}
