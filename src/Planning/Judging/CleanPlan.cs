using BlocksPlanner.Answers.English;
using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Planning.Judging.Parallel;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Judges what should be a plan and nothing else, and notices if it is an answer in prose.</summary>
internal static class CleanPlan
{
    public static Verdict Judge(ProblemFile problem, StreamedText plan, Validator how, CancellationToken cancellation)
    {
        bool isParallel = how.Steps is not null;
        var verdict = PlanJudge.Judge(plan, NewReferee, NewReader, PlayReading);
        if (verdict.BadStep is { IsUndecided: true } undecided)
            throw new InputException(undecided.Reason, plan.Start.Name, undecided.Line, 1);
        return plan.IsWhole && verdict.BadStep is { IsNoStep: true } bad
            ? verdict with { LooksLikeProse = HoldsMoreOfAPlan(problem, plan.Start.Text, bad, cancellation) }
            : verdict;

        // Two effects may not be opposite even on a predicate that nothing reads.
        IReferee NewReferee() =>
            isParallel && problem.Stated.Task is { } task
                ? new DomainReferee(task.ReadingAll(), blocks: null, cancellation) { KeepsTrace = how.Trace }
                : PlanJudge.RefereeFor(problem, cancellation, how.Trace);

        StepReader NewReader(IReferee names, Action<int, string> warn) =>
            problem.IsPddl
                ? new StepReader(names, warn) { IsParallel = isParallel, TakesHeadings = true }
                : new WordedMoveReader(new(problem.Stated, names, names: null), warn)
                {
                    IsParallel = isParallel,
                    TakesHeadings = true,
                };

        Verdict PlayReading(IReferee referee, IEnumerable<PlanStep> steps) =>
            how.Steps is { } semantics
                ? new ParallelPlan(problem, plan.Start.Name, [.. steps], semantics, cancellation)
                    .Play(referee, arranged => Play(problem, referee, arranged, how.Trace, cancellation))
                : Play(problem, referee, steps, how.Trace, cancellation);
    }

    /// <summary>Adds to a replay its trace, and advice on a line that cannot be read.</summary>
    private static Verdict Play(
        ProblemFile problem,
        IReferee referee,
        IEnumerable<PlanStep> steps,
        bool keepsTrace,
        CancellationToken cancellation
    )
    {
        List<(int Step, int Line)> owners = [];
        bool? isInActions = null;
        var verdict = PlanJudge.Play(problem, referee, Watch(), cancellation);
        return verdict with
        {
            BadStep = verdict.BadStep is { IsUnreadable: true, Text: not "" } bad
                ? Advise(bad, referee, asAction: bad.Number > 1 ? isInActions == true : !bad.IsNoStep)
                : verdict.BadStep,
            Trace = keepsTrace
                ? [.. owners.TakeWhile(owner => owner.Step != verdict.Step)
                    .Zip(referee.Trace(), (owner, effects) => effects with { Step = owner.Step, Line = owner.Line })]
                : null,
        };

        // Each step has been played by the time that the next is asked for.
        IEnumerable<PlanStep> Watch()
        {
            foreach (var (index, step) in steps.Index())
            {
                isInActions ??= step is ActionStep;
                yield return step;
                while (keepsTrace && owners.Count < referee.TraceLength)
                    owners.Add((index + 1, step.Line));
            }
        }
    }

    private static BadStep Advise(BadStep bad, IReferee referee, bool asAction) =>
        !bad.Reason.EndsWith('?') && referee.ExampleStep(asAction) is { } example
            ? bad with { Reason = $"{bad.Reason}. Write a step as in: {Words.Printable(example)}" }
            : bad;

    /// <summary>Whether the reader of raw answers gets further.</summary>
    private static bool HoldsMoreOfAPlan(ProblemFile problem, string text, BadStep bad, CancellationToken stop) =>
        text.Length <= AnswerJudge.LongestAnswer
        && new AnswerJudge(problem, names: null, stop).Judge(text) is { HasPlan: true } lenient
        && !lenient.Steps.Contains(bad.Text)
        && (lenient.BadStep?.Line ?? int.MaxValue) > bad.Line;
}
