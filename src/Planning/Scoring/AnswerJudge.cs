using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Steps.English;

namespace BlocksPlanner.Planning.Scoring;

/// <summary>Judges all that a language model wrote: finds its final plan, and replays that as it stands.</summary>
/// <param name="problem">What was asked.</param>
/// <param name="names">Words of the answer that stand for blocks.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class AnswerJudge(
    ProblemFile problem,
    IReadOnlyDictionary<string, string>? names = null,
    CancellationToken cancellation = default)
{
    public const int LongestAnswer = 4_000_000;

    /// <exception cref="InputException">The answer is too long.</exception>
    public Verdict Judge(string answer, bool strictly = false)
    {
        if (answer.Length > LongestAnswer)
            throw new InputException($"the answer has more than {LongestAnswer:N0} characters, which is the limit");
        var referee = PlanJudge.RefereeFor(problem, cancellation);
        var lexicon = new Lexicon(problem, referee, names);
        if (strictly)
            return Play(new StrictReader(lexicon).Read(answer), referee);
        var phrases = new PlanFinder(lexicon).FindAll(answer).FirstOrDefault();
        return Play(new(phrases is null ? null : new StepBuilder(lexicon).Build(phrases)), referee);
    }

    private Verdict Play(AnswerReading reading, IReferee referee)
    {
        var verdict = PlanJudge.Play(problem, referee, reading.Steps ?? [], cancellation);
        return verdict with
        {
            Played = reading.Steps ?? [],
            HasPlan = reading.Steps is not null,
            UnmetGoals = reading.Steps is null ? [] : verdict.UnmetGoals,
            SaysImpossible = reading.SaysImpossible,
            Malformed = reading.Malformed,
        };
    }
}
