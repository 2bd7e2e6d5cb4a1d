using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.Finding;

/// <summary>
/// The passages of an answer, each with what the words around it make of it. The final one is the last, unless an
/// earlier one is marked as the answer and never withdrawn, or the last is only an aside or an alternative.
/// </summary>
internal sealed partial class Outline
{
    /// <summary>Only the last so many are weighed, so the time is linear in the answer's length.</summary>
    private const int MostPassages = 24;

    private const int LongestLead = 300;

    private readonly string text;
    private readonly List<Passage> passages = [];

    public Outline(PlanFinder finder, AnswerText answer, string raw)
    {
        text = answer.Text;
        foreach (var passage in finder.FindAll(raw))
            Add(passage);
        passages.AddRange([.. finder.FindClaims().Where(claim => !IsTagged(claim)).Select(claim => Introduce(claim, 0))]);
        if (passages.Exists(passage => !passage.IsFragment))
            passages.RemoveAll(passage => passage.IsFragment);
        passages.Sort((first, second) => first.Start.CompareTo(second.Start));
        AddCutOffEnd();
        for (int at = 0; at < passages.Count; at++)
            passages[at] = Conclude(passages[at], passages.ElementAtOrDefault(at + 1)?.Start ?? text.Length);
        Final = passages.Aggregate(
            (Passage?)null, (final, next) => final is null || Replaces(next, final) ? next : final);
    }

    /// <summary>Null if there is no passage.</summary>
    public Passage? Final { get; }

    /// <summary>The passages that are offered as plans, whether they stand or not.</summary>
    public List<Passage> Plans => passages.FindAll(passage => passage.Standing != Standing.Aside);

    /// <summary>The other passages that a fair reader might take for the answer.</summary>
    public IEnumerable<Passage> Rivals =>
        Final is { } final ? passages.Where(other => other != final && !IsLeftBehind(other, final)) : [];

    /// <summary>Whether nothing marks where the final plan starts: no tag, no colon before it, and no number 1.</summary>
    public bool MayStartEarlier =>
        Final is { Standing: < Standing.Revised, IsData: false } final
        && text.AsSpan(..final.Start).TrimEnd(" \n*") is not [.., ':']
        && AnswerLine.AllOf(FirstLineOf(final), 1) is [{ Ordinal: not 1 }, ..];

    /// <summary>Whether the answer's last sentence, or last block, plainly says that there is no plan.</summary>
    public bool EndsWithPlainDenial =>
        Final is { SaysImpossible: true, Start: var start } final
        && Cues.StandingOf(final.Lead) is not (Standing.Rejected or Standing.Draft)
        && (final.Standing >= Standing.Tagged ? start : text.AsSpan(..(start + 1)).LastIndexOfAny(".!?\n") + 1) is var first
        && Cues.PlainDenial().IsMatch(AnswerLine.Undecorated(text[first..]))
        && !Cues.Withdrawal().IsMatch(text.AsSpan(first));

    private static bool Replaces(Passage next, Passage final) =>
        next.Standing switch
        {
            >= Standing.Revised => true,
            Standing.Plain => final.Standing < Standing.Tagged || final.IsWithdrawn,
            Standing.Draft => final.Standing <= Standing.Draft || final.IsWithdrawn,
            _ => final.Standing <= next.Standing,
        };

    private static bool IsLeftBehind(Passage other, Passage final) =>
        (other.Start < final.Start || final.IsChosen)
        && (final.Steps is not null || final.SaysImpossible)
        && (other.Standing < final.Standing
            || (other.Standing == final.Standing && Cues.StandingOf(final.Lead) == Standing.Revised)
            || (other.IsWithdrawn && (other.Standing < Standing.Tagged || final.Standing >= Standing.Revised)));

    private bool IsTagged(Passage claim) =>
        passages.Exists(
            other => other.Standing >= Standing.Tagged && other.Start <= claim.Start && claim.Start < other.End);

    /// <summary>A plan may come in parts, under "Phase 2" or after "Finally".</summary>
    private void Add(Passage found)
    {
        var last = passages.LastOrDefault();
        // Two lists may share a line.
        int start = Math.Max(found.Start, last?.End ?? 0);
        var passage = Introduce(found with { Start = start, End = Math.Max(start, found.End) }, last?.End ?? 0);
        if (last is { Steps: { } steps } && passage.Steps is { } more && Continues(passage, last))
        {
            steps.AddRange(more);
            passages[^1] = last with
            {
                End = passage.End,
                IsFragment = false,
                Standing = passage.Standing == Standing.Tagged ? passage.Standing : last.Standing,
            };
            return;
        }
        passages.Add(passage);
        if (passages.Count > MostPassages)
            passages.RemoveAt(Math.Max(0, passages.FindIndex(0, MostPassages, each => each.IsFragment)));
    }

    private bool Continues(Passage next, Passage last) =>
        next.Standing is Standing.Plain or Standing.Tagged
        && !IsClosed(last)
        && !IsClosed(next)
        && !Cues.Withdrawal().IsMatch(text.AsSpan(last.End..next.Start))
        && (Cues.Continuation().IsMatch(next.Lead)
            || (text.AsSpan(last.End..next.Start).IsWhiteSpace() && Cues.Continuation().IsMatch(FirstLineOf(next))));

    private bool IsClosed(Passage passage) =>
        passage.Standing >= Standing.Tagged && text.AsSpan(passage.Start) is ['[' or '<' or '\\', ..];

    private string FirstLineOf(Passage passage) =>
        text[passage.Start..Math.Min(passage.End, passage.Start + LongestLead)].TrimStart().Split('\n')[0];

    /// <summary>The lead is the title on a passage's own first line, or else the last sentence before it.</summary>
    private Passage Introduce(Passage passage, int previousEnd)
    {
        string before = text[Math.Max(previousEnd, passage.Start - LongestLead)..passage.Start];
        string lead = passage.SaysImpossible && passage.Standing < Standing.Tagged && !before.TrimEnd().EndsWith(':')
            ? before[(before.LastIndexOfAny(['.', '\n']) + 1)..]
            : LastSentence().Match(before).Groups["words"].Value;
        var title = Title().Match(FirstLineOf(passage));
        var standing = title.Success && !passage.IsData ? Cues.StandingOf(title.Groups["words"].Value) : Standing.Plain;
        // "This reaches the goal." closes what came before, and introduces nothing.
        bool isClosingWord = lead.StartsWith("This ", StringComparison.Ordinal) && before.TrimEnd().EndsWith('.');
        if (standing == Standing.Plain && !isClosingWord)
            standing = Cues.StandingOf(lead);
        bool keepsItsOwn = passage.Standing == Standing.Tagged ? standing is not (Standing.Final or Standing.Rejected)
            : passage.SaysImpossible && standing != Standing.Final;
        return passage with
        {
            Lead = lead,
            Standing = keepsItsOwn ? passage.Standing : standing,
            IsFragment = passage.IsFragment && standing < Standing.Revised,
        };
    }

    /// <summary>An answer that ends with "Final answer:" has none.</summary>
    private void AddCutOffEnd()
    {
        int start = Math.Max(passages.LastOrDefault()?.End ?? 0, text.Length - LongestLead);
        string rest = text[start..].TrimEnd(' ', '\n', '*', '`');
        if (rest.EndsWith(':') && Cues.StandingOf(LastSentence().Match(rest).Groups["words"].Value) >= Standing.Revised)
            passages.Add(new(text.Length, text.Length, Steps: null) { Standing = Standing.Final });
    }

    /// <summary>Adds what the later words say of a passage.</summary>
    private Passage Conclude(Passage passage, int nextStart)
    {
        bool isWithdrawn = Cues.Withdrawal().IsMatch(text.AsSpan(Math.Min(passage.End, nextStart)..nextStart));
        int end = passages[^1].End;
        bool isChosen = Cues.Name().Match(passage.Lead) is { Success: true, Value: var name }
            && text.LastIndexOf(name, StringComparison.OrdinalIgnoreCase) is var at && at >= end
            && Cues.Choice().IsMatch(text.AsSpan(Math.Max(end, at - LongestLead)..at));
        return isChosen
            ? passage with { IsChosen = true, Standing = Standing.Final }
            : passage with { IsWithdrawn = isWithdrawn };
    }

    /// <summary>Marks and the start of a fence after it are passed over.</summary>
    [GeneratedRegex(
        @"(?<words>\w[^.!?\n]*)(?>(?:```\w*|\b(?:moves|plan|actions|steps) ?=|\W)*)\z",
        RegexOptions.RightToLeft
    )]
    private static partial Regex LastSentence();

    [GeneratedRegex(@"^(?![\W\d]*\d)(?:.*?[.!?] )??(?<words>[^.:!?]*?(?::|\b(?:answer|plan|solution) is\b))")]
    private static partial Regex Title();
}
