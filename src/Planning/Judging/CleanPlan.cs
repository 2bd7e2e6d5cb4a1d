namespace BlocksPlanner.Planning.Judging;

/// <summary>Judges what should be a plan and nothing else, and notices if it is an answer in prose.</summary>
internal static class CleanPlan
{
    public static Verdict Judge(ProblemFile problem, StreamedText plan, CancellationToken cancellation)
    {
        var verdict = PlanJudge.Judge(problem, plan, cancellation);
        return plan.IsWhole && verdict.BadStep is { IsNoStep: true } bad
            ? verdict with { LooksLikeProse = HoldsMoreOfAPlan(problem, plan.Start.Text, bad, cancellation) }
            : verdict;
    }

    /// <summary>Whether the reader of raw answers gets further.</summary>
    private static bool HoldsMoreOfAPlan(ProblemFile problem, string text, BadStep bad, CancellationToken stop) =>
        text.Length <= AnswerJudge.LongestAnswer
        && new AnswerJudge(problem, names: null, stop).Judge(text) is { HasPlan: true } lenient
        && !lenient.Steps.Contains(bad.Text)
        && (lenient.BadStep?.Line ?? int.MaxValue) > bad.Line;
}
