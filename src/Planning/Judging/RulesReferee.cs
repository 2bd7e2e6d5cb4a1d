using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Plays a plan under the rules of the blocks world, for a problem that has no domain.</summary>
internal sealed class RulesReferee(Problem problem) : IReferee
{
    private readonly PlaceNames names = new(problem);
    private readonly Replay replay = new(problem);
    private readonly NamedArms arms = new(problem);
    private readonly decimal[]? weights = problem.Weights;
    private decimal cost;

    /// <summary>With arms, picks and puts; with weights alone, moves; else steps as they are written.</summary>
    public int Length { get; private set; }

    public decimal? Cost => weights is null ? null : cost;

    public Replay Replay => replay;

    private List<Move>? Taken { get; init; }

    /// <summary>Whether one action can take a block from one support to another.</summary>
    private bool HasMoveActions => problem.Arms is null && (problem.Places is not null || weights is not null);

    private bool HasHalfActions => problem.Arms is not null || problem.Places is null;

    /// <summary>What the steps of a valid plan do.</summary>
    public static List<Move> MovesOf(Problem problem, IEnumerable<PlanStep> plan)
    {
        List<Move> moves = [];
        var referee = new RulesReferee(problem) { Taken = moves };
        foreach (var step in plan)
            referee.Try(step);
        return moves;
    }

    public bool Knows(string name) => names.Knows(name);

    public bool IsArm(string name) => names.FindArm(name) is not null;

    /// <summary>The first arm that a legal pick or put may name, from 0.</summary>
    public int ArmFor(Move half) =>
        Enumerable.Range(0, problem.Arms?.Count ?? 0).FirstOrDefault(arm => arms.FindFault(half, arm) is null);

    public bool KnowsAction(string name) =>
        name.ToLowerInvariant() switch
        {
            "move" => HasMoveActions,
            "move-to-table" or "move-from-table" => HasMoveActions && problem.Places is null,
            "pick-up" or "pickup" or "put-down" or "putdown" or "unstack" or "stack" => HasHalfActions,
            _ => false,
        };

    public PlanFault? Try(PlanStep step)
    {
        Length += problem.IsVariant ? 0 : 1;
        return step switch
        {
            ActionStep action when !HasHalfActions || IsMoveAction(action.Name) => TryMoveAction(action),
            ActionStep action => TryStandardAction(action),
            _ => TryMove((MoveStep)step),
        };
    }

    /// <summary>No plan of such a problem may end half way through a move.</summary>
    public IEnumerable<string> UnmetGoals() => replay.GoalTest.UnmetOrHeld(problem).Select(replay.Explain);

    private bool IsMoveAction(string name) =>
        KnowsAction(name) && name.StartsWith("move", StringComparison.OrdinalIgnoreCase);

    private PlanFault? TryMove(MoveStep step)
    {
        if (names.Resolve(step, replay.SupportOf, replay.TopOf, out var move) is { } unknown)
            return unknown;
        if (problem.Arms is null)
            return move.To.IsHand ? new("this problem has no hand") : Take(move);
        int? arm = names.FindArm(step.To) ?? names.FindArm(step.From);
        return move.Halves().Select(half => Take(half, arm)).FirstOrDefault(fault => fault is not null);
    }

    private PlanFault? TryMoveAction(ActionStep action)
    {
        string[] words = (KnowsAction(action.Name) ? action.Name.ToLowerInvariant() : "", action.Arguments) switch
        {
            ("move", var all) => all,
            ("move-to-table", [var moved, var support]) => [moved, support, Problem.TableName],
            ("move-from-table", [var moved, var support]) => [moved, Problem.TableName, support],
            _ => [],
        };
        if (words is not [var block, var from, var to])
            return new(
                "expected a move, or the action (move block from to), where from and to are blocks or "
                    + (problem.Places is null ? "the table" : "places")
            );
        return Resolve(action, block, from, to, out var move) ?? Take(move);
    }

    /// <summary>The four standard actions are half moves. A block may have the name of the hand.</summary>
    private PlanFault? TryStandardAction(ActionStep action)
    {
        string[] named = Array.FindAll(action.Arguments, IsArm);
        string[] others = named is [_] ? Array.FindAll(action.Arguments, name => !IsArm(name)) : action.Arguments;
        (string Block, string Support, bool Lifts)? half = (action.Name.ToLowerInvariant(), others) switch
        {
            ("pick-up" or "pickup", [var block]) => (block, Problem.TableName, true),
            ("put-down" or "putdown", [var block]) => (block, Problem.TableName, false),
            ("unstack", [var block, var support]) when !ArrangementReader.IsTable(support) => (block, support, true),
            ("stack", [var block, var support]) when !ArrangementReader.IsTable(support) => (block, support, false),
            _ => null,
        };
        if (half is not var (moved, other, lifts))
            return new(
                "expected a move, or one of (pick-up a), (put-down a), (unstack a b) and (stack a b)"
                    + (problem.Arms is { Count: var count } ? $", in which an arm up to arm{count} may come first" : "")
            );
        return Resolve(action, moved, other, other, out var move)
            ?? Take(lifts ? move.Pick() : move.Put(), names.FindArm(named.FirstOrDefault()));
    }

    /// <summary>In an action, a place stands for its floor.</summary>
    private PlanFault? Resolve(ActionStep action, string block, string from, string to, out Move move)
    {
        var step = new MoveStep(action.Line, action.Text, block, from, to) { PrefersBlocks = true };
        return names.Resolve(step, _ => Support.Table, _ => Support.Table, out move);
    }

    private PlanFault? Take(Move move, int? arm = null)
    {
        int from = replay.PlaceOf(move.Block);
        if (((arm is { } named ? arms.FindFault(move, named) : null) ?? replay.Try(move)) is { } fault)
            return fault;
        Taken?.Add(move with { FromPlace = from, ToPlace = replay.PlaceOf(move.Block) });
        if (problem.Arms is not null)
            arms.Record(move, arm);
        if (problem.Arms is not null || (weights is not null && !move.To.IsHand))
            (Length, cost) = (Length + 1, cost + (weights?[move.Block] ?? 0));
        return null;
    }
}
