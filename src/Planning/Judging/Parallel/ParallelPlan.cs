using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Planning.Judging.Parallel;

/// <summary>
/// Turns a parallel plan into a sequence, a step at a time, for a referee to play. So a parallel plan is never valid
/// unless a sequence of its actions is.
/// </summary>
/// <param name="problem">What it is for.</param>
/// <param name="name">Of its file.</param>
/// <param name="actions">In the order of their times. One without a time is a step of its own.</param>
/// <param name="semantics">When actions may share a step.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class ParallelPlan(
    ProblemFile problem,
    string name,
    PlanStep[] actions,
    StepSemantics semantics,
    CancellationToken cancellation
)
{
    /// <exception cref="InputException">The plan is in moves, and the problem has a domain.</exception>
    public Verdict Play(IReferee referee, Func<IEnumerable<PlanStep>, Verdict> playSequence)
    {
        IStepRule rule = referee is DomainReferee domain
            ? new ActionStepRule(domain, new(problem, actions, cancellation), semantics, cancellation)
            : new MoveStepRule((RulesReferee)referee);
        if (problem.Stated.BlocksTask is not null && Array.Find(actions, action => action is MoveStep) is { } move)
            throw ErrorAt(move, "--steps needs the domain's own actions, as a move may be two of them");

        var steps = Steps().ToList();
        int[] numbers = [0, .. steps.SelectMany((step, index) => step.Select(_ => index + 1))];
        // SelectMany is lazy, so a step is arranged only when the referee has played all before it.
        var verdict = playSequence(steps.SelectMany(step => Arrange(rule, step)));
        return verdict with
        {
            StepCount = steps.Count,
            BadStep = verdict.BadStep is { } bad ? bad with { Number = numbers[bad.Number] } : null,
            Trace = verdict.Trace?.Select(effects => effects with { Step = numbers[effects.Step] }).ToList(),
            Warnings = actions is [var first, _, ..] && Array.TrueForAll(actions, action => action.Time is null)
                ? [ErrorAt(first, "warning: the plan has no time stamps or headings, so each action is a step").Message]
                : [],
        };
    }

    private static IEnumerable<PlanStep> Arrange(IStepRule rule, PlanStep[] step) =>
        Array.FindIndex(step, action => action is not (ActionStep or MoveStep)) is >= 0 and int unread
            ? IStepRule.Blame(step, unread)
            : rule.Arrange(step);

    private IEnumerable<PlanStep[]> Steps()
    {
        for (int start = 0, end = 1; start < actions.Length; end++)
        {
            if (end < actions.Length && actions[start].Time is { } time && actions[end].Time == time)
                continue;
            yield return actions[start..end];
            start = end;
        }
    }

    private InputException ErrorAt(PlanStep action, string cause) => new(cause, name, action.Line, 1);
}
