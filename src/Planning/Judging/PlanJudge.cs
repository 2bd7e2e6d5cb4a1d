using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Planning.Judging;

/// <summary>The first step that cannot be taken, counted from 1.</summary>
internal sealed record BadStep(int Number, int Line, string Text, string Reason)
{
    public bool HasUnknownName { get; init; }

    /// <summary>Whether it is no move and none of the domain's actions, as a line of prose is not.</summary>
    public bool IsNoStep { get; init; }
}

/// <summary>
/// Replays a plan file: under the domain's own rules for a PDDL problem, and under ours for any other.
/// </summary>
internal static class PlanJudge
{
    private const int MostWarnings = 20;

    /// <summary>In a row. A long file of something else is refused without waiting for its end.</summary>
    private const int MostStrangeSteps = 1_000_000;

    public static Verdict Judge(
        ProblemFile problem,
        StreamedText plan,
        CancellationToken cancellation,
        bool keepsSteps = false
    )
    {
        var referee = RefereeFor(problem, cancellation);
        List<string> warnings = [];
        var verdicts = PlanReader.Read(plan, referee, Warn).Select((reading, index) =>
        {
            var steps = WithinLimits(reading, referee, plan);
            var kept = keepsSteps ? steps.ToList() : null;
            var fresh = index == 0 ? referee : RefereeFor(problem, cancellation);
            return Play(problem, fresh, kept ?? steps, cancellation) with { Played = kept ?? [] };
        });
        return verdicts.Aggregate((_, later) => later) with { Warnings = warnings };

        void Warn(int line, string text)
        {
            if (warnings.Count < MostWarnings)
                warnings.Add(new InputException($"warning: {text}", plan.Start.Name, line, 1).Message);
        }
    }

    public static IReferee RefereeFor(ProblemFile problem, CancellationToken cancellation) =>
        problem.Stated.Task is { } task
            ? new DomainReferee(task, problem.Stated.BlocksTask, cancellation)
            : new RulesReferee(problem.Stated.RequiredBlocks);

    public static Verdict Play(
        ProblemFile problem,
        IReferee referee,
        IEnumerable<PlanStep> steps,
        CancellationToken cancellation)
    {
        (int Count, bool HasActions, bool HasMoves, BadStep? Bad) seen = default;
        foreach (var step in steps)
        {
            cancellation.ThrowIfCancellationRequested();
            seen = (seen.Count + 1, seen.HasActions || step is ActionStep, seen.HasMoves || step is MoveStep, seen.Bad);
            if (seen.Bad is not null)
                continue;
            var fault =
                seen.HasActions && seen.HasMoves ? new("this is not in the same form as the steps before it")
                : step is UnreadableStep unreadable ? new(unreadable.Cause)
                : referee.Try(step);
            if (fault is not null)
                seen.Bad = new BadStep(seen.Count, step.Line, step.Text, fault.Reason)
                {
                    HasUnknownName = !step.Names.All(referee.Knows),
                    IsNoStep = step is UnreadableStep || (step is ActionStep named && !referee.KnowsAction(named.Name)),
                };
        }

        bool inActions = problem.IsPddl || (seen.HasActions && !seen.HasMoves);
        var verdict = seen.Bad is null
            ? new Verdict(referee.Length, UnitIf(inActions)) { UnmetGoals = [.. referee.UnmetGoals()] }
            : new Verdict(seen.Count, UnitIf(inActions && !seen.HasMoves)) { BadStep = seen.Bad };
        return verdict with { Cost = referee.Cost, Caveat = problem.Caveat };

        PlanUnit UnitIf(bool inActions) => problem.FixedUnit ?? (inActions ? PlanUnit.Actions : PlanUnit.Moves);
    }

    private static IEnumerable<PlanStep> WithinLimits(IEnumerable<PlanStep> steps, IReferee referee, StreamedText plan)
    {
        int count = 0, strange = 0;
        foreach (var step in steps)
        {
            if (++count > InputLimits.MaxSteps)
                throw plan.Refuse($"the plan has more than the limit of {InputLimits.MaxSteps:N0} steps");
            bool isKnown = step is ActionStep action ? referee.KnowsAction(action.Name) : step.Names.Any(referee.Knows);
            strange = isKnown ? 0 : strange + 1;
            if (strange > MostStrangeSteps)
                throw plan.Refuse($"more than the limit of {MostStrangeSteps:N0} steps in a row name nothing known");
            yield return step;
        }
    }
}
