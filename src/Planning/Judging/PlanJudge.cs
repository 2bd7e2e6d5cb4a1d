using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Planning.Judging;

/// <summary>The first step that cannot be taken, counted from 1.</summary>
internal sealed record BadStep(int Number, int Line, string Text, string Reason)
{
    public bool HasUnknownName { get; init; }

    /// <summary>Whether it is no move and none of the domain's actions, as a line of prose is not.</summary>
    public bool IsNoStep { get; init; }

    /// <summary>Whether it is no step, or an action in a form that the rules do not know.</summary>
    public bool IsUnreadable { get; init; }

    /// <inheritdoc cref="UndecidedStep"/>
    public bool IsUndecided { get; init; }
}

/// <summary>
/// Replays a plan file: under the domain's own rules for a PDDL problem, and under ours for any other.
/// </summary>
internal static class PlanJudge
{
    private const int MostWarnings = 20;

    /// <summary>In a row. A long file of something else is refused without waiting for its end.</summary>
    private const int MostStrangeSteps = 1_000_000;

    /// <summary>Takes the clean forms only, in sequence.</summary>
    public static Verdict Judge(
        ProblemFile problem,
        StreamedText plan,
        CancellationToken cancellation,
        bool keepsSteps = false
    ) =>
        Judge(
            plan,
            () => RefereeFor(problem, cancellation),
            (names, warn) => new StepReader(names, warn),
            (referee, steps) =>
            {
                var kept = keepsSteps ? steps.ToList() : null;
                return Play(problem, referee, kept ?? steps, cancellation) with { Played = kept ?? [] };
            }
        );

    /// <summary>Plays each reading of a file with a fresh referee. The verdict is that of the last.</summary>
    public static Verdict Judge(
        StreamedText plan,
        Func<IReferee> newReferee,
        Func<IReferee, Action<int, string>, StepReader> newReader,
        Func<IReferee, IEnumerable<PlanStep>, Verdict> play
    )
    {
        var referee = newReferee();
        List<string> warnings = [];
        var verdicts = PlanReader.Read(plan, newReader(referee, Warn)).Select((reading, index) =>
            play(index == 0 ? referee : newReferee(), WithinLimits(reading, referee, plan)));
        var verdict = verdicts.Aggregate((_, later) => later);
        return verdict with { Warnings = [.. warnings, .. verdict.Warnings] };

        void Warn(int line, string text)
        {
            if (warnings.Count < MostWarnings)
                warnings.Add(new InputException($"warning: {text}", plan.Start.Name, line, 1).Message);
        }
    }

    public static IReferee RefereeFor(ProblemFile problem, CancellationToken cancellation, bool keepsTrace = false) =>
        problem.Stated.Task is { } task
            ? new DomainReferee(task, problem.Stated.BlocksTask, cancellation) { KeepsTrace = keepsTrace }
            : new RulesReferee(problem.Stated.RequiredBlocks) { KeepsTrace = keepsTrace };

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
                seen.HasActions && seen.HasMoves ? MixedForms(step, referee)
                : step is UnreadableStep unreadable ? new(unreadable.Cause)
                : step is RejectedStep rejected ? new(rejected.Cause)
                : referee.Try(step);
            if (fault is null)
                continue;
            bool isNoStep = step is UnreadableStep || (step is ActionStep named && !referee.KnowsAction(named.Name));
            seen.Bad = new BadStep(seen.Count, step.Line, step.Text, fault.Reason)
            {
                HasUnknownName = !step.Names.All(referee.Knows),
                IsNoStep = isNoStep,
                IsUndecided = step is UndecidedStep,
                IsUnreadable = fault.IsUnreadable || (isNoStep && step is not UnstampedStep),
            };
        }

        bool inActions = problem.IsPddl || (seen.HasActions && !seen.HasMoves);
        var verdict = seen.Bad is null
            ? new Verdict(referee.Length, UnitIf(inActions)) { UnmetGoals = [.. referee.UnmetGoals()] }
            : new Verdict(seen.Count, UnitIf(inActions && !seen.HasMoves)) { BadStep = seen.Bad };
        return verdict with { Cost = referee.Cost, Caveat = problem.Caveat };

        PlanUnit UnitIf(bool inActions) => problem.FixedUnit ?? (inActions ? PlanUnit.Actions : PlanUnit.Moves);
    }

    /// <summary>
    /// Any words are read as an action, so among moves an unknown one is just a line that is no step.
    /// </summary>
    private static PlanFault MixedForms(PlanStep step, IReferee referee) =>
        new(step is ActionStep action && !referee.KnowsAction(action.Name)
            ? UnreadableStep.NoStep
            : "this is not in the same form as the steps before it: write all as whole moves, or all as actions");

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
