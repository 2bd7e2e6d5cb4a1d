using BlocksPlanner.Answers.English;
using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.Finding;

/// <summary>
/// Goes through all the words of a plan and after it, for any that were not played but would change it: a step that the
/// plan does not have, or a word that takes one back. To say a step again, in a remark or an explanation, is neither.
/// </summary>
internal sealed class UnplayedText
{
    private const int MostSteps = 100, Nearby = 2, LongestPreface = 300;

    private readonly Lexicon lexicon;
    private readonly MentionReader mentions;
    private readonly Passage plan;
    private readonly List<Phrase> played;

    /// <summary>Each different step once, with the index at which it is last played.</summary>
    private readonly ILookup<string, (Phrase Step, int Last)> byNoun;

    /// <summary>The first of the played steps that is not above the line being read.</summary>
    private int next;

    /// <summary>The last of the played steps whose words have gone by.</summary>
    private int reached = -1;

    /// <param name="lexicon">Of the problem.</param>
    /// <param name="answer">All of it.</param>
    /// <param name="plan">The passage that was played.</param>
    /// <param name="others">Passages that are judged on their own.</param>
    public UnplayedText(Lexicon lexicon, AnswerText answer, Passage plan, List<Passage> others)
    {
        (this.lexicon, this.plan, mentions) = (lexicon, plan, new(lexicon));
        played = [.. (plan.Steps ?? []).OrderBy(step => step.Line)];
        byNoun = played.Select((step, index) => (Step: step, index)).Reverse()
            .DistinctBy(each => (each.Step.Action, each.Step.Motion, each.Step.To, string.Join(' ', each.Step.Nouns)))
            .ToLookup(each => FirstNoun(each.Step), StringComparer.OrdinalIgnoreCase);
        if (plan.Standing < Standing.Tagged)
            Steps.AddRange(FindOrdersIn(plan.Lead, answer.LineAt(plan.Start) - 1));
        if (Cues.Continuation().IsMatch(plan.Lead))
        {
            // A lead such as "Then:" continues the text before it, so a step in that text was meant to be played.
            string before = answer.Text[Math.Max(0, plan.Start - LongestPreface)..plan.Start];
            Steps.AddRange(mentions.Read(1, before).Select(each => each.Step).Where(step => !IsInPlan(step, 0)));
        }
        if (Cues.CutOffLabel().IsMatch(answer.Text.AsSpan().TrimEnd()))
            Reservation = "a label without its step";

        var (isExplaining, isUnderHeading) = (false, false);
        for (int number = answer.LineAt(plan.Start); Steps.Count < MostSteps; number++)
        {
            var (start, end) = (Math.Max(plan.Start, answer.StartOf(number)), answer.EndOf(number));
            if (answer.Text[start..end] is var raw && raw.Any(char.IsLetter) | raw.Any(char.IsSymbol))
            {
                var line = AnswerLine.Of(number, AnswerLine.Undecorated(raw));
                bool isAside = Cues.Aside().IsMatch(line.Text);
                isExplaining = isAside || isUnderHeading || (isExplaining && (line.IsItem || line.Indent > 0));
                isUnderHeading = isExplaining && line.IsHeading;
                if (!others.Exists(other => other.Start <= end && start < other.End && other.Start > plan.Start))
                    Read(line, isInPlan: start < plan.End, isExplaining);
            }
            if (end == answer.Text.Length)
                break;
        }
    }

    /// <summary>The steps that are spoken of, and were not played.</summary>
    public List<Phrase> Steps { get; } = [];

    /// <summary>The first words that may take a step back, or order what cannot be read; or null.</summary>
    public string? Reservation { get; private set; }

    private static string FirstNoun(Phrase step) => step.Nouns is [var first, ..] ? first : "";

    private IEnumerable<Phrase> FindOrdersIn(string lead, int line) =>
        lead.Any(char.IsLetter)
            ? new EnglishReader(lexicon).ReadLine(line, lead)
                .Where(step => step.IsReadable && step.Nouns.Any(lexicon.Knows) && !IsInPlan(step, 0))
            : [];

    private bool IsInPlan(Phrase step, int from) =>
        byNoun[FirstNoun(step)].Any(same => same.Last >= from && step.Describes(same.Step));

    private void Read(AnswerLine line, bool isInPlan, bool isExplaining)
    {
        while (next < played.Count && played[next].Line < line.Number)
            next++;
        var own = played.ElementAtOrDefault(next) is { } first && first.Line == line.Number ? first : null;
        if (own?.Clean?.Text == line.Text || (own is null && StepReader.IsSummary(line.Text)))
            return;

        Reservation ??= FindReservation(line.Text);
        bool hasMention = false, hasSteps = isInPlan && (plan.IsData || own is not null);
        reached = plan.IsData ? reached : next - 1;
        foreach (var (step, isOrder) in mentions.Read(line.Number, line.Text).TakeWhile(_ => Steps.Count < MostSteps))
        {
            hasMention = true;
            // Steps that share a line, or have none, are counted off as they come.
            if (played.ElementAtOrDefault(reached + 1) is { } coming && (plan.IsData || coming.Line == line.Number))
                reached += step.Describes(coming) ? 1 : 0;
            if (!IsSaidAgain(step, isOrder) && (isOrder || step.To is not null))
                Steps.Add(step);
        }
        bool isAnswer = !isInPlan && Cues.Final().Match(line.Text) is { Success: true } cue
            && (line.IsHeading || NamesAnything(line.Text[(cue.Index + cue.Length)..]));
        if (isAnswer || (own is null && !hasMention && !isExplaining && Cues.FurtherOrder().IsMatch(line.Text)))
            Reservation ??= line.Text;

        // An order must repeat a step near its own place in the plan. A mention or an explanation may repeat any.
        bool IsSaidAgain(Phrase step, bool isOrder)
        {
            if (isOrder && hasSteps)
                return IsInPlan(step, plan.IsData ? reached : Math.Max(reached, next));
            return isOrder && !isExplaining ? isInPlan && Around().Any(step.Describes) : IsInPlan(step, 0);
        }
    }

    private List<Phrase> Around() => played[Math.Max(0, next - Nearby)..Math.Min(played.Count, next + Nearby)];

    private bool NamesAnything(string text) =>
        new Tokenizer().WordsOf(text).Any(word => word != "a" && lexicon.Knows(lexicon.Resolve(word)));

    /// <summary>The first word of doubt, such as "wait", that is not a name or an action of the problem.</summary>
    private string? FindReservation(string text)
    {
        foreach (var match in Cues.Reservation().EnumerateMatches(text))
        {
            if (text.Substring(match.Index, match.Length) is var word && !lexicon.Knows(word) && !lexicon.KnowsAction(word))
                return word;
        }
        return null;
    }
}
