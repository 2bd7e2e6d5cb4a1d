using BlocksPlanner.Planning.Reading.Yaml;
using BlocksPlanner.Planning.Steps;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Plays a plan under the rules of the blocks world, for a problem that has no domain.</summary>
internal sealed class RulesReferee(Problem problem) : IReferee
{
    private readonly PlaceNames names = new(problem);
    private readonly Replay replay = new(problem);

    public int Length { get; private set; }

    public decimal? Cost => null;

    public bool Knows(string name) => names.Knows(name);

    public bool KnowsAction(string name) =>
        problem.Places is not null
            ? name.Equals("move", StringComparison.OrdinalIgnoreCase)
            : name.ToLowerInvariant() is "pick-up" or "pickup" or "put-down" or "putdown" or "unstack" or "stack";

    public PlanFault? Try(PlanStep step)
    {
        Length++;
        return step is MoveStep move ? TryMove(move)
            : problem.Places is null ? TryStandardAction((ActionStep)step)
            : TryMoveAction((ActionStep)step);
    }

    /// <summary>Such a problem knows only whole moves, so its plan cannot end half way through one.</summary>
    public IEnumerable<string> UnmetGoals() =>
        replay
            .UnmetGoals()
            .Union(
                from block in problem.AllBlocks
                where replay.SupportOf(block).IsHand
                select $"{problem.Mention(block)} is still in the hand"
            );

    private PlanFault? TryMove(MoveStep step) =>
        names.Resolve(step, replay.SupportOf, replay.TopOf, out var move)
        ?? (move.To.IsHand ? new("this problem has no hand") : replay.Try(move));

    /// <summary>In the action for named places, a place stands for its floor.</summary>
    private PlanFault? TryMoveAction(ActionStep action)
    {
        if (!KnowsAction(action.Name) || action.Arguments is not [var block, var from, var to])
            return new("expected a move, or the action (move block from to), where from and to are blocks or places");
        var step = new MoveStep(action.Line, action.Text, block, from, to) { PrefersBlocks = true };
        return names.Resolve(step, _ => Support.Table, _ => Support.Table, out var move) ?? replay.Try(move);
    }

    /// <summary>The four standard actions are half moves. A block may have the name of the hand.</summary>
    private PlanFault? TryStandardAction(ActionStep action)
    {
        (string Block, string Support, bool Lifts)? half = (action.Name.ToLowerInvariant(), action.Arguments) switch
        {
            ("pick-up" or "pickup", [var block]) => (block, Problem.TableName, true),
            ("put-down" or "putdown", [var block]) => (block, Problem.TableName, false),
            ("unstack", [var block, var support]) when !ArrangementReader.IsTable(support) => (block, support, true),
            ("stack", [var block, var support]) when !ArrangementReader.IsTable(support) => (block, support, false),
            _ => null,
        };
        if (half is not var (moved, other, lifts))
            return new("expected a move, or one of (pick-up a), (put-down a), (unstack a b) and (stack a b)");
        var step = new MoveStep(action.Line, action.Text, moved, other, other);
        return names.Resolve(step, replay.SupportOf, replay.TopOf, out var move)
            ?? replay.Try(lifts ? move with { To = Support.Hand } : move with { From = Support.Hand });
    }
}
