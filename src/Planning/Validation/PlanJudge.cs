using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Pddl;

namespace BlocksPlanner.Planning.Validation;

/// <summary>The first step that cannot be taken, counted from 1.</summary>
internal sealed record BadStep(int Number, int Line, string Text, string Reason);

/// <summary>
/// What replaying a plan showed. Its length is in actions if it has any or the problem is PDDL, else in moves.
/// </summary>
internal sealed record Verdict(int Length, bool InActions, BadStep? BadStep, IReadOnlyList<string> UnmetGoals)
{
    public bool IsValid => BadStep is null && UnmetGoals.Count == 0;
}

/// <summary>
/// Replays a plan file: under the domain's own rules for a PDDL problem, and under ours for any other.
/// </summary>
internal sealed class PlanJudge
{
    private readonly Problem problem;
    private readonly PlaceNames names;
    private readonly Replay replay;
    private readonly Execution? execution;

    private PlanJudge(ProblemFile file)
    {
        problem = file.Problem;
        names = new PlaceNames(problem);
        replay = new Replay(problem);
        execution = file.Pddl is { } task ? new Execution(task) : null;
    }

    public static Verdict Judge(ProblemFile problem, SourceText plan, CancellationToken cancellation = default)
    {
        var judge = new PlanJudge(problem);
        (int Count, bool HasActions, bool HasMoves, BadStep? Bad) seen = default;
        foreach (var step in PlanReader.Read(plan, judge.names))
        {
            cancellation.ThrowIfCancellationRequested();
            seen = (seen.Count + 1, seen.HasActions || step is ActionStep, seen.HasMoves || step is MoveStep, seen.Bad);
            if (seen.Bad is not null)
                continue;
            string? reason =
                seen.HasActions && seen.HasMoves
                    ? "this is not in the same form as the steps before it"
                    : judge.Try(step);
            if (reason is not null)
                seen.Bad = new BadStep(seen.Count, step.Line, step.Text, reason);
        }

        bool inActions = judge.execution is not null || (seen.HasActions && !seen.HasMoves);
        if (seen.Bad is not null)
            return new Verdict(seen.Count, inActions && !seen.HasMoves, seen.Bad, []);
        return new Verdict(
            judge.execution?.Actions.Count ?? seen.Count,
            inActions,
            null,
            [.. judge.execution?.UnmetGoals() ?? judge.UnmetGoalsWithoutDomain()]
        );
    }

    /// <summary>Such a problem knows only whole moves, so its plan cannot end half way through one.</summary>
    private IEnumerable<string> UnmetGoalsWithoutDomain() =>
        replay
            .UnmetGoals()
            .Concat(
                from block in problem.AllBlocks
                where replay.SupportOf(block) == Blocks.Hand
                select $"{problem.Mention(block)} is still in the hand"
            );

    private string? Try(PlanStep step) =>
        step switch
        {
            MoveStep move when execution is not null => names.Resolve(move, execution.SupportOf, out var resolved)
                ?? execution.TryMove(resolved),
            MoveStep move => names.Resolve(move, replay.SupportOf, out var resolved)
                ?? (resolved.To == Blocks.Hand ? "this problem has no hand" : replay.Try(resolved)),
            ActionStep action => execution is not null
                ? execution.TryAction(action.Name, action.Arguments)
                : TryStandardAction(action),
            _ => ((UnreadableStep)step).Cause,
        };

    /// <summary>For a problem without a domain, the four standard actions are half moves.</summary>
    private string? TryStandardAction(ActionStep action)
    {
        (string Block, string From, string To)? half = (action.Name, action.Arguments) switch
        {
            ("pick-up" or "pickup", [var block]) => (block, Problem.TableName, Problem.HandName),
            ("put-down" or "putdown", [var block]) => (block, Problem.HandName, Problem.TableName),
            ("unstack", [var block, not Problem.TableName and var support]) => (block, support, Problem.HandName),
            ("stack", [var block, not Problem.TableName and var support]) => (block, Problem.HandName, support),
            _ => null,
        };
        return half is var (moved, from, to)
            ? names.Resolve(new MoveStep(action.Line, action.Text, moved, from, to), replay.SupportOf, out var move)
                ?? replay.Try(move)
            : "expected a move, or one of (pick-up a), (put-down a), (unstack a b) and (stack a b)";
    }
}
