using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Planning.Judging.Parallel;

/// <summary>Says whether some actions may share a step, in the state that a referee has reached.</summary>
internal interface IStepRule
{
    /// <summary>
    /// The actions in an order in which to take them; or else the one at fault and after it the others. That one is a
    /// <see cref="RejectedStep"/> unless the referee itself will refuse it.
    /// </summary>
    IEnumerable<PlanStep> Arrange(PlanStep[] actions);

    /// <summary>What <see cref="Arrange"/> returns for an action at fault.</summary>
    static IEnumerable<PlanStep> Blame(PlanStep[] actions, int index, string? cause = null) =>
        Lead(actions, index, cause is null ? actions[index] : new RejectedStep(0, "", cause));

    /// <summary>What <see cref="Arrange"/> returns for an action that cannot be judged.</summary>
    static IEnumerable<PlanStep> GiveUp(PlanStep[] actions, int index, string cause) =>
        Lead(actions, index, new UndecidedStep(0, "", cause));

    static string Mention(PlanStep action) => $"{Words.Quote(action.Text)} (line {action.Line})";

    private static IEnumerable<PlanStep> Lead(PlanStep[] actions, int index, PlanStep standIn) =>
        actions.Where((_, at) => at != index)
            .Prepend(standIn with { Line = actions[index].Line, Text = actions[index].Text });
}
