using BlocksPlanner.Answers.English;
using BlocksPlanner.Answers.Finding;
using BlocksPlanner.Answers.Steps;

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

    /// <summary>An answer of millions of lines must not be split only to find that it is not empty.</summary>
    private const int LongestEmptyPlan = 100_000;

    /// <exception cref="InputException">The answer is too long.</exception>
    public Verdict Judge(string answer, bool strictly = false)
    {
        if (answer.Length > LongestAnswer)
            throw new InputException($"the answer has more than {LongestAnswer:N0} characters, which is the limit");
        var referee = PlanJudge.RefereeFor(problem, cancellation);
        var lexicon = new Lexicon(problem.Stated, referee, names);
        return strictly
            ? Play(new StrictReader(lexicon).Read(answer), referee)
            : JudgeLeniently(answer, lexicon, referee);
    }

    private Verdict JudgeLeniently(string raw, Lexicon lexicon, IReferee referee)
    {
        var answer = new AnswerText(raw);
        var outline = new Outline(new PlanFinder(lexicon, answer), answer, raw);
        var final = outline.Final ?? new(0, 0, Steps: null);
        var verdict = Play(ReadingOf(final), referee);
        if (outline.Final is null && IsEmptyPlan(raw) && Play(new([]), referee) is { Valid: true } solved)
            return solved;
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
            if (final.SaysImpossible && !outline.EndsWithPlainDenial)
                yield return lexicon.IsNamedIn(answer.Text.AsSpan()[final.End..]) ? Outcome.Unknown : Outcome.Wrong;
            if (final is { Steps: null, SaysImpossible: false } && answer.Text[final.Start..].Any(char.IsLetter))
                yield return lexicon.IsNamedIn(answer.Text.AsSpan()[final.Start..])
                    ? Outcome.Unknown
                    : Outcome.Impossible;
            if (final.Steps is not { } steps)
                yield break;
            if (!verdict.Valid && MayBeMisread())
            {
                yield return Outcome.Unknown;
                yield break;
            }
            // Unread words after a step that fails cannot make the plan valid, but they may say that there is no plan.
            int? unread = new UnplayedText(lexicon, final).FindLine(answer, outline.Plans);
            if (unread is not null)
                yield return unread > verdict.BadStep?.Line ? Outcome.Impossible : Outcome.Unknown;
            // Where the problem has no hand, "stack B on C" may be a whole move even after a block was lifted.
            if (verdict.BadStep is not null && !problem.IsPddl && !lexicon.HasArms && steps.Exists(step => step.IsLift))
                yield return OutcomeOf(final, mayUseHand: false);
        }

        bool MayBeMisread() =>
            verdict.BadStep is { IsUnreadable: true } or { HasUnknownName: true }
            || (answer.Text.AsSpan(final.End) is var rest
                && (final.IsWithdrawn || Cues.Reservation().IsMatch(rest)) && lexicon.IsNamedIn(rest))
            || (outline.MayStartEarlier && lexicon.IsNamedIn(answer.Text.AsSpan(0, final.Start)));

        Outcome OutcomeOf(Passage passage, bool mayUseHand = true) =>
            Play(ReadingOf(passage, mayUseHand), PlanJudge.RefereeFor(problem, cancellation)).Outcome;

        AnswerReading ReadingOf(Passage passage, bool mayUseHand = true) =>
            passage.SaysImpossible
                ? AnswerReading.Impossible
                : new(passage.Steps is { } phrases ? new StepBuilder(lexicon).Build(phrases, mayUseHand) : null);
    }

    private static bool IsEmptyPlan(string answer) =>
        answer.Length < LongestEmptyPlan
        && answer.Split('\n').All(line => StepReader.HoldsNoStep(line.Trim()) || line.Trim() == "```");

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
