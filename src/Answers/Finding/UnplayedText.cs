using BlocksPlanner.Answers.English;
using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.Finding;

/// <summary>
/// Goes through the words of a plan and after it, for the first that were not played but might change it: a step that
/// the plan does not have, a word that takes one back, or a sentence about the blocks that is not understood. To say a
/// step again, in a remark or an explanation, is none of these.
/// </summary>
internal sealed class UnplayedText
{
    private const int Nearby = 2, MostSentences = 10_000, LongestSentence = 10_000;

    private readonly Lexicon lexicon;
    private readonly MentionReader mentions;
    private readonly Tokenizer tokenizer = new();
    private readonly Passage plan;
    private readonly List<Phrase> played;

    /// <summary>Each different step once, with the index at which it is last played.</summary>
    private readonly ILookup<string, (Phrase Step, int Last)> byNoun;

    /// <summary>The first of the played steps that is not above the line being read.</summary>
    private int next;

    /// <summary>The last of the played steps whose words have gone by.</summary>
    private int reached = -1;

    private AnswerLine? firstNumbered, lastNumbered;

    /// <param name="lexicon">Of the problem.</param>
    /// <param name="plan">The passage that was played.</param>
    public UnplayedText(Lexicon lexicon, Passage plan)
    {
        (this.lexicon, this.plan, mentions) = (lexicon, plan, new(lexicon));
        played = [.. (plan.Steps ?? []).OrderBy(step => step.Line)];
        byNoun = played.Select((step, index) => (Step: step, index)).Reverse()
            .DistinctBy(each => (each.Step.Action, each.Step.Motion, each.Step.To, string.Join(' ', each.Step.Nouns)))
            .ToLookup(each => FirstNoun(each.Step), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The first line with such words, or null.</summary>
    /// <param name="answer">All of it.</param>
    /// <param name="others">Passages that are judged on their own.</param>
    public int? FindLine(AnswerText answer, List<Passage> others)
    {
        // A lead such as "Then:" continues the text before it. Another may order a step itself.
        var orders = mentions.Read(1, plan.Standing < Standing.Tagged ? plan.Lead : "").Where(each => each.IsOrder);
        if ((Cues.Continuation().IsMatch(plan.Lead) && lexicon.IsNamedIn(answer.Text.AsSpan(..plan.Start)))
            || orders.Any(order => !IsInPlan(order.Step, 0)))
            return 0;

        var (isExplaining, isUnderHeading) = (false, false);
        for (int number = answer.LineAt(plan.Start); ; number++)
        {
            var (start, end) = (Math.Max(plan.Start, answer.StartOf(number)), answer.EndOf(number));
            if (answer.Text[start..end] is var raw && raw.Any(char.IsLetter) | raw.Any(char.IsSymbol))
            {
                var line = AnswerLine.Of(number, AnswerLine.Undecorated(raw));
                bool isAside = Cues.Aside().IsMatch(line.Text);
                isExplaining = isAside || isUnderHeading || (isExplaining && (line.IsItem || line.Indent > 0));
                isUnderHeading = isExplaining && line.IsHeading;
                bool isOthers = others.Exists(
                    other => other.Start <= end && start < other.End && other.Start > plan.Start);
                if (!isOthers && MayChangePlan(line, raw, isInPlan: start < plan.End, isExplaining))
                    return number;
            }
            if (end == answer.Text.Length)
                return Cues.CutOffLabel().IsMatch(answer.Text.AsSpan().TrimEnd()) ? number : null;
        }
    }

    private static string FirstNoun(Phrase step) => step.Nouns is [var first, ..] ? first : "";

    private bool IsInPlan(Phrase step, int from) =>
        byNoun[FirstNoun(step)].Any(same => same.Last >= from && step.Describes(same.Step));

    private bool MayChangePlan(AnswerLine line, string raw, bool isInPlan, bool isExplaining)
    {
        while (next < played.Count && played[next].Line < line.Number)
            next++;
        var own = played.ElementAtOrDefault(next) is { } first && first.Line == line.Number ? first : null;
        if (own is not null && IsOutOfOrder(line))
            return true;
        if ((own?.Clean?.Text == line.Text && !raw.Contains('<')) || (own is null && StepReader.IsSummary(line.Text)))
            return false;

        int understood = 0;
        bool hasSteps = isInPlan && (plan.IsData || own is not null);
        reached = plan.IsData ? reached : next - 1;
        foreach (var (step, isOrder) in mentions.Read(line.Number, line.Text))
        {
            understood++;
            // Steps that share a line, or have none, are counted off as they come.
            if (played.ElementAtOrDefault(reached + 1) is { } coming && (plan.IsData || coming.Line == line.Number))
                reached += step.Describes(coming) ? 1 : 0;
            if (!IsSaidAgain(step, isOrder) && (isOrder || step.To is not null))
                return true;
        }
        bool isAnswer = !isInPlan && Cues.Final().Match(line.Text) is { Success: true } cue
            && (line.IsHeading || lexicon.IsNamedIn(line.Text.AsSpan(cue.Index + cue.Length)));
        // What follows a step in brackets is a remark on it.
        string said = own is null ? line.Text : line.Text.Split(" (", 2)[0];
        bool isUnread = !isExplaining && !(isInPlan && (plan.IsData || line.IsHeading))
            && said.Split(". ", MostSentences).Count(MayMoveBlock) > Math.Max(understood, own is null ? 0 : 1);
        return isAnswer || isUnread || HasReservation(raw.Contains('<') ? raw : line.Text);

        // An order must repeat a step near its own place in the plan. A mention or an explanation may repeat any.
        bool IsSaidAgain(Phrase step, bool isOrder)
        {
            if (isOrder && hasSteps)
                return IsInPlan(step, plan.IsData ? reached : Math.Max(reached, next));
            return isOrder && !isExplaining ? isInPlan && Around().Any(step.Describes) : IsInPlan(step, 0);
        }
    }

    private List<Phrase> Around() => played[Math.Max(0, next - Nearby)..Math.Min(played.Count, next + Nearby)];

    /// <summary>The numbers of a list may start again, but otherwise they do not fall.</summary>
    private bool IsOutOfOrder(AnswerLine line)
    {
        if (line is not { Ordinal: not null, Stamped: null } || line.Indent != (firstNumbered ??= line).Indent)
            return false;
        (var last, lastNumbered) = (lastNumbered, line);
        return line.Ordinal < last?.Ordinal && line.Ordinal != firstNumbered.Value.Ordinal;
    }

    /// <summary>Whether a sentence names a block or goes on with the plan, and says more than how things stand.</summary>
    private bool MayMoveBlock(string sentence)
    {
        if (!lexicon.IsNamedIn(sentence) && !Cues.Continuation().IsMatch(sentence))
            return false;
        if (sentence.Length > LongestSentence)
            return true;
        var words = tokenizer.WordsOf(sentence[(sentence.LastIndexOf(':') + 1)..]).ToHashSet();
        words.RemoveWhere(word => !word.Any(char.IsLetter) || lexicon.IsNamedIn(word));
        bool isFact = words.Any(FunctionWords.Statives.Contains) && !words.Any(FunctionWords.MayTellOfMotion);
        return !isFact && !words.All(FunctionWords.Describes);
    }

    /// <summary>A word of doubt, such as "wait", that is not a name or an action of the problem.</summary>
    private bool HasReservation(string text)
    {
        foreach (var match in Cues.Reservation().EnumerateMatches(text))
        {
            if (text.Substring(match.Index, match.Length) is var word && !lexicon.Knows(word) && !lexicon.KnowsAction(word))
                return true;
        }
        return false;
    }
}
