using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Planning.Steps;
using BlocksPlanner.Planning.Steps.English;

namespace BlocksPlanner.Planning.Scoring;

/// <summary>Judges all that a language model wrote: finds its final plan, and replays that as it stands.</summary>
internal static class AnswerJudge
{
    public const int LongestAnswer = 4_000_000;

    /// <param name="problem">What was asked.</param>
    /// <param name="answer">The model's words.</param>
    /// <param name="names">Words of the answer that stand for blocks.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    /// <exception cref="InputException">The answer is too long, or a name stands for nothing.</exception>
    public static Verdict Judge(
        ProblemFile problem,
        string answer,
        IReadOnlyDictionary<string, string>? names,
        CancellationToken cancellation)
    {
        if (answer.Length > LongestAnswer)
            throw new InputException($"the answer has more than {LongestAnswer:N0} characters, which is the limit");
        var referee = PlanJudge.RefereeFor(problem, cancellation);
        var lexicon = new Lexicon(problem, referee, names);
        var steps = new PlanFinder(lexicon).FindAll(answer).FirstOrDefault() is { } phrases
            ? new StepBuilder(lexicon).Build(phrases)
            : null;
        var verdict = PlanJudge.Play(problem, referee, steps ?? [], cancellation) with
        {
            Steps = new MappedList<PlanStep, string>(steps ?? [], Spell),
        };
        return steps is null ? verdict with { HasPlan = false, UnmetGoals = [] } : verdict;
    }

    private static string Spell(PlanStep step) =>
        step switch
        {
            ActionStep action => $"({string.Join(' ', action.Arguments.Prepend(action.Name))})",
            MoveStep move => $"move {move.Block}{(move.From is null ? "" : $" from {move.From}")} to {move.To}",
            _ => step.Text,
        };
}
