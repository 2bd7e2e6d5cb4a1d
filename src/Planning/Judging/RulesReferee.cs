using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Planning.Inspecting;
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

    public Problem Problem => problem;

    public bool KeepsTrace
    {
        init => Taken = value ? [] : null;
    }

    public int TraceLength => Taken?.Count ?? 0;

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
        if (Resolve(step, out var move, out int? arm) is { } unknown)
            return unknown;
        return problem.Arms is null
            ? Take(move, arm)
            : move.Halves().Select(half => Take(half, arm)).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>
    /// The move that a step stands for as things are now, and any arm that it names; or why there is none.
    /// </summary>
    public PlanFault? Resolve(PlanStep step, out Move move, out int? arm)
    {
        arm = null;
        return step switch
        {
            ActionStep action when !HasHalfActions || IsMoveAction(action.Name) => ResolveMoveAction(action, out move),
            ActionStep action => ResolveStandardAction(action, out move, out arm),
            _ => ResolveMove((MoveStep)step, out move, out arm),
        };
    }

    /// <summary>Why a move cannot be made now, or null.</summary>
    public PlanFault? FindFault(Move move, int? arm) =>
        FindArmFault(move, arm) ?? (replay.FindObstacle(move) is { } obstacle ? new(obstacle) : null);

    /// <summary>A legal step, where there is one.</summary>
    public string? ExampleStep(bool asAction)
    {
        bool inHalves = problem.Arms is not null || (asAction && !HasMoveActions) || replay.HeldCount > 0;
        var wording = new Wording(problem, ArmFor);
        return Position.Of(problem, inHalves, replay.SupportOf, replay.PlaceOf).LegalMoves()
            .Select(move => asAction ? wording.AsAction(move) : wording.AsMove(move))
            .FirstOrDefault();
    }

    public IEnumerable<ActionEffects> Trace() => Taken?.Select(new MoveEffects(problem).Of) ?? [];

    /// <summary>No plan of such a problem may end half way through a move.</summary>
    public IEnumerable<string> UnmetGoals() => replay.GoalTest.UnmetOrHeld(problem).Select(replay.Explain);

    private bool IsMoveAction(string name) =>
        KnowsAction(name) && name.StartsWith("move", StringComparison.OrdinalIgnoreCase);

    /// <summary>The forms of the actions help only someone who has named one.</summary>
    private PlanFault Unreadable(ActionStep action, string forms) =>
        new(KnowsAction(action.Name) ? forms : UnreadableStep.NoStep) { IsUnreadable = true };

    private PlanFault? ResolveMove(MoveStep step, out Move move, out int? arm)
    {
        arm = names.FindArm(step.To) ?? names.FindArm(step.From);
        return names.Resolve(step, replay.SupportOf, replay.TopOf, out move)
            ?? (problem.Arms is null && move.To.IsHand ? new("this problem has no hand") : null);
    }

    private PlanFault? ResolveMoveAction(ActionStep action, out Move move)
    {
        move = default;
        string[] words = (KnowsAction(action.Name) ? action.Name.ToLowerInvariant() : "", action.Arguments) switch
        {
            ("move", var all) => all,
            ("move-to-table", [var moved, var support]) => [moved, support, Problem.TableName],
            ("move-from-table", [var moved, var support]) => [moved, Problem.TableName, support],
            _ => [],
        };
        if (words is not [var block, var from, var to])
            return Unreadable(
                action,
                "expected a move, or the action (move block from to), where from and to are blocks or "
                    + (problem.Places is null ? "the table" : "places")
            );
        return Resolve(action, block, from, to, out move);
    }

    /// <summary>The four standard actions are half moves. A block may have the name of the hand.</summary>
    private PlanFault? ResolveStandardAction(ActionStep action, out Move move, out int? arm)
    {
        string[] named = Array.FindAll(action.Arguments, IsArm);
        (move, arm) = (default, names.FindArm(named.FirstOrDefault()));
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
            return Unreadable(
                action,
                "expected a move, or one of (pick-up a), (put-down a), (unstack a b) and (stack a b)"
                    + (problem.Arms is { Count: var count } ? $", in which an arm up to arm{count} may come first" : "")
            );
        var unknown = Resolve(action, moved, other, other, out var whole);
        move = lifts ? whole.Pick() : whole.Put();
        return unknown;
    }

    /// <summary>In an action, a place stands for its floor.</summary>
    private PlanFault? Resolve(ActionStep action, string block, string from, string to, out Move move)
    {
        var step = new MoveStep(action.Line, action.Text, block, from, to) { PrefersBlocks = true };
        return names.Resolve(step, _ => Support.Table, _ => Support.Table, out move);
    }

    private PlanFault? FindArmFault(Move move, int? arm) => arm is { } named ? arms.FindFault(move, named) : null;

    private PlanFault? Take(Move move, int? arm)
    {
        int from = replay.PlaceOf(move.Block);
        if ((FindArmFault(move, arm) ?? replay.Try(move)) is { } fault)
            return fault;
        Taken?.Add(move with { FromPlace = from, ToPlace = replay.PlaceOf(move.Block) });
        if (problem.Arms is not null)
            arms.Record(move, arm);
        if (problem.Arms is not null || (weights is not null && !move.To.IsHand))
            (Length, cost) = (Length + 1, cost + (weights?[move.Block] ?? 0));
        return null;
    }
}
