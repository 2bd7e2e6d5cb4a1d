using BlocksPlanner.Answers.English;
using BlocksPlanner.Answers.Finding;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Judges all that a language model wrote: finds its final plan, and replays that as it stands.</summary>
/// <param name="problem">What was asked.</param>
/// <param name="names">Words of the answer that stand for blocks.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class AnswerJudge(
    ProblemFile problem,
    IReadOnlyDictionary<string, string>? names,
    CancellationToken cancellation)
{
    public const int LongestAnswer = 4_000_000;

    /// <exception cref="InputException">The answer is too long.</exception>
    public Verdict Judge(string answer, bool strictly = false)
    {
        if (answer.Length > LongestAnswer)
            throw new InputException($"the answer has more than {LongestAnswer:N0} characters, which is the limit");
        var referee = PlanJudge.RefereeFor(problem, cancellation);
        var lexicon = new Lexicon(problem.Stated, referee, names);
        return strictly ? Play(new StrictReader(lexicon).Read(answer), referee) : JudgeLeniently(answer, lexicon, referee);
    }

    private Verdict JudgeLeniently(string raw, Lexicon lexicon, IReferee referee)
    {
        var answer = new AnswerText(raw);
        var outline = new Outline(new PlanFinder(lexicon, answer), answer, raw);
        if (outline.Final is not { } final)
            return Play(new(Steps: null), referee);
        var verdict = Play(ReadingOf(final), referee);
        return verdict with { OtherOutcomes = [.. FindOtherOutcomes().Distinct()] };

        IEnumerable<Outcome> FindOtherOutcomes()
        {
            foreach (var rival in outline.Rivals)
            {
                // An explanation is no wrong plan, but it may be the right one.
                if (OutcomeOf(rival) is var outcome && (rival.Standing != Standing.Aside || outcome == Outcome.Valid))
                    yield return outcome;
            }
            if (answer.EndsInThought || final.Standing == Standing.Rejected)
                yield return Outcome.Wrong;
            if (final.SaysImpossible && Cues.SecondThought().IsMatch(answer.Text.AsSpan(final.Start - final.Lead.Length)))
                yield return Outcome.Wrong;
            if (final.Steps is not { } played)
                yield break;
            var unplayed = new UnplayedText(lexicon, answer, final, outline.Plans);
            if (unplayed.Steps is not [] || unplayed.Reservation is not null)
                yield return Outcome.Wrong;
            if (unplayed.Steps is not [] && !verdict.Valid)
                yield return OutcomeOf(final with { Steps = [.. played.Concat(unplayed.Steps).OrderBy(step => step.Line)] });
        }

        Outcome OutcomeOf(Passage passage) => Play(ReadingOf(passage), PlanJudge.RefereeFor(problem, cancellation)).Outcome;

        AnswerReading ReadingOf(Passage passage) =>
            passage.SaysImpossible
                ? AnswerReading.Impossible
                : new(passage.Steps is { } phrases ? new StepBuilder(lexicon).Build(phrases) : null);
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
