using System.Text.RegularExpressions;
using BlocksPlanner.Answers.English;

namespace BlocksPlanner.Answers.Finding;

/// <summary>Some lines of steps. A fragment may as well be an aside that happens to start with a verb.</summary>
internal sealed record StepList(int FirstLine, int LastLine, List<Phrase> Steps, bool IsFragment);

/// <summary>
/// Finds the lists of steps among the lines of an answer. Every item of such a list is a step, readable or not, unless
/// it states a fact.
/// </summary>
internal sealed partial class ListFinder(Lexicon lexicon, string text, int firstLine)
{
    private const int DeepestNesting = 3;

    private readonly EnglishReader reader = new(lexicon);
    private readonly List<AnswerLine> lines = Table.ToLists(AnswerLine.AllOf(text, firstLine), lexicon);

    public IEnumerable<StepList> FindAll()
    {
        for (int start = 0, end; start < lines.Count; start = end)
        {
            end = EndOfList(start, lines.Count);
            var steps = lines[start].IsItem ? ReadList(start, ref end) : ReadPlainLines(start, ref end);
            if (!steps.Exists(step => step.IsReadable) && !IsMostlySteps(steps))
                continue;
            int last = lines[start].IsItem ? lines[end - 1].Number : steps[^1].Line;
            yield return new(lines[start].Number, last, steps, !IsPlan(steps, start));
        }
    }

    /// <summary>
    /// For lines that are marked as the plan: all are steps, but for headings and the prose around a list.
    /// </summary>
    public List<Phrase> ReadAll()
    {
        List<Phrase> steps = [];
        bool hasItems = lines.Exists(line => line.IsItem);
        for (int start = 0, end; start < lines.Count; start = end)
        {
            end = lines[start].IsItem ? EndOfList(start, lines.Count) : start + 1;
            var read = lines[start].IsItem ? ReadList(start, ref end) : Read(lines[start]);
            bool isAround = lines[start].IsHeading || IsTurn(lines[start]) || (hasItems && IsProse(lines[start]));
            if (lines[start].IsItem || !isAround || read.Exists(step => step.HasVerb))
                steps.AddRange(read);
        }
        return steps;
    }

    /// <summary>A planner's lines with time stamps are one plan, whatever their indents and their order.</summary>
    private List<Phrase> ReadList(int start, ref int end)
    {
        int stop = start + 1;
        while (!FollowsStamp(start) && FollowsStamp(stop))
            stop++;
        string stamped = string.Join('\n', lines[start..stop].Select(line => line.Stamped));
        if (stop < end || reader.ReadClean(lines[start].Number, stamped) is not { } steps)
            return ReadItems(start, end, depth: 0);
        end = stop;
        return steps;

        bool FollowsStamp(int at) =>
            at > 0
            && at < lines.Count
            && lines[at] is { Stamped: not null, Number: var number }
            && lines[at - 1].Stamped is not null
            && lines[at - 1].Number == number - 1;
    }

    private static bool IsMostlySteps(List<Phrase> steps) =>
        steps is not [] && 2 * steps.Count(step => step.HasVerb) >= steps.Count;

    private bool IsPlan(List<Phrase> steps, int start)
    {
        int known = steps.Count(step => step.IsReadable && step.Nouns.All(lexicon.Knows));
        bool isNumbered = lines[start].Ordinal is not null;
        bool isAnnounced = isNumbered || (start > 0 && lines[start - 1].IsHeading);
        return (2 * known >= steps.Count && known > (isAnnounced ? 0 : 1)) || (isNumbered && IsMostlySteps(steps));
    }

    private static bool IsProse(AnswerLine line) => line.IsHeading || Prose().IsMatch(line.Text);

    /// <summary>What an agent thinks and sees between its actions.</summary>
    private static bool IsTurn(AnswerLine line) => Turn().IsMatch(line.Text);

    /// <summary>A numbered list goes on while its numbers rise, whatever is between its items.</summary>
    private int EndOfList(int start, int limit)
    {
        var (previous, end) = (lines[start], start + 1);
        for (int at = end; at < limit && previous.IsItem; at++)
        {
            var line = lines[at];
            bool isIndented = IsIndented(line, lines[start]), isNext = line.Number <= lines[at - 1].Number + 1;
            if (!isIndented && Continues(previous, line, isNext))
                (previous, end) = (line, at + 1);
            else if (end == at && (isIndented || IsUnderTitle(previous, line, isNext || lines[at - 1] == previous)))
                end++;
            else if (previous.IsBullet || (!isIndented && line.Ordinal is not null))
                break;
        }
        return end;
    }

    private static bool IsIndented(AnswerLine line, AnswerLine first) => line.Indent > first.Indent + 1;

    /// <summary>A number may come twice; but after a gap, a second 1 starts another list.</summary>
    private static bool Continues(AnswerLine item, AnswerLine line, bool isNext) =>
        item.IsBullet
            ? line.IsBullet
            : line.Ordinal > item.Ordinal || (line.Ordinal == item.Ordinal && (isNext || line.Ordinal > 1));

    /// <summary>A numbered item that is only a title has its steps right below it, indented or not.</summary>
    private static bool IsUnderTitle(AnswerLine item, AnswerLine line, bool isAttached) =>
        isAttached && !item.IsBullet && line.Ordinal is null && (item.IsHeading || item.Text == "" || line.IsBullet);

    /// <summary>
    /// An item's steps are its own words; or, if those are only a title, the steps that are listed under it.
    /// </summary>
    private List<Phrase> ReadItems(int start, int end, int depth)
    {
        List<Phrase> steps = [];
        for (int item = start, next; item < end; item = next)
        {
            next = item + 1;
            while (next < end && !IsSibling(lines[next], lines[start]))
                next++;
            var own = Read(lines[item]);
            bool isWhole = own.TrueForAll(step => step.IsReadable);
            bool mayBeTitle = !isWhole || own is [{ Motion: Motion.Move }];
            var under = mayBeTitle && depth < DeepestNesting ? ReadUnder(item + 1, next, depth) : [];
            if (under.Count(step => step.IsReadable) > (isWhole ? 1 : 0))
                steps.AddRange(under);
            else if (own.Exists(step => step.HasVerb) || !Fact().IsMatch(lines[item].Text))
                steps.AddRange(own);
        }
        return steps;
    }

    private static bool IsSibling(AnswerLine line, AnswerLine first) =>
        !IsIndented(line, first) && (first.IsBullet ? line.IsBullet : line.Ordinal is not null);

    private List<Phrase> ReadUnder(int start, int end, int depth)
    {
        List<Phrase> steps = [];
        for (int at = start, next; at < end; at = next)
        {
            next = lines[at].Ordinal is null ? at + 1 : EndOfList(at, end);
            var read = lines[at].Ordinal is null ? Read(lines[at]) : ReadItems(at, next, depth + 1);
            bool isOrder = lines[at].IsBullet && !IsProse(lines[at]) && !lines[at].Text.Contains(':');
            if (isOrder || read.Exists(step => step.HasVerb))
                steps.AddRange(read);
        }
        return steps;
    }

    /// <summary>Lines without labels, up to prose or a list; after a blank line, only if a step follows.</summary>
    private List<Phrase> ReadPlainLines(int start, ref int end)
    {
        List<Phrase> steps = [];
        int sure = 0;
        for (end = start; end < lines.Count && !lines[end].IsItem; end++)
        {
            if (end > start && IsTurn(lines[end]))
                continue;
            var read = Read(lines[end]);
            bool isTalk = IsProse(lines[end]) && !read.Exists(step => step.Nouns.Any(lexicon.Knows));
            bool isStep = read.Exists(step => step.HasVerb) && !isTalk,
                isApart = end > start && lines[end].Number > lines[end - 1].Number + 1;
            if (end > start && Cues.Final().IsMatch(lines[end].Text))
                break;
            if (!isStep && (lines[end].IsHeading || isApart || (sure == 0 && IsProse(lines[end]))))
                break;
            // Prose between two steps is a step that cannot be read; after the last one, it is a closing word.
            steps.AddRange(read);
            if (isStep || !IsProse(lines[end]))
                sure = steps.Count;
        }
        steps.RemoveRange(sure, steps.Count - sure);
        end = Math.Max(end, start + 1);
        return steps;
    }

    /// <summary>The steps may come after a title and a colon, or after a first sentence.</summary>
    private List<Phrase> Read(AnswerLine line)
    {
        if (Closing().IsMatch(line.Text) || IsTurn(line))
            return [];
        var steps = reader.ReadLine(line.Number, line.Text);
        if (!steps[0].IsReadable && LeadIn().Match(line.Text) is { Success: true, Length: var length })
            return reader.ReadLine(line.Number, line.Text[length..]) is [{ HasVerb: true }, ..] said ? said : steps;
        if (steps[0].IsReadable || Title().Match(line.Text) is not { Success: true, Value: var title })
            return steps;
        if ((line.IsItem && !title.EndsWith(':')) || Commentary().IsMatch(title))
            return steps;
        var rest = reader.ReadLine(line.Number, line.Text[title.Length..]);
        return rest[0].IsReadable ? rest : steps;
    }

    [GeneratedRegex(@"^[^:.]{1,200}[:.](?=\s)")]
    private static partial Regex Title();

    [GeneratedRegex(
        @"^.{0,200}?\b(?:(?:answer|plan|solution) is(?: to\b|:)|final (?:answer|plan):) *",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LeadIn();

    [GeneratedRegex(@"^(?:thought|observation|state|result|reasoning)(?: [0-9]+)?:", RegexOptions.IgnoreCase)]
    private static partial Regex Turn();

    /// <summary>A line that describes the state, or says to check or keep it, and so is no step.</summary>
    [GeneratedRegex(
        @"^(?:leave|keep|verify|check|confirm|ensure)\b|^(?:final |goal )?(?:state|result)\b"
            + @"|^(?:now, )?[^(,]*\b(?:is|are|ha(?:s|ve)(?! to)|matches|remains|stays|achieved|reached|complete|done)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Fact();

    [GeneratedRegex(@"reason|explanation|note|result|effect|why|precondition|state|goal:", RegexOptions.IgnoreCase)]
    private static partial Regex Commentary();

    [GeneratedRegex(
        @"^(?:done|end|finished|stop|plan (?:end|complete))\W{0,3}$|^\(:?(?:plan|steps|sequence|define \(plan.*\))$"
            + @"|^(?:the )?goal(?: state)?(?: is)?(?: now)? (?:achieved|reached|met)\W{0,3}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Closing();

    /// <summary>A statement, as opposed to an order.</summary>
    [GeneratedRegex(
        @"^(?:th(?:is|at|ese|e|ere)|here|sure|ok|okay|to|after|so|i|we|let|hope|total|in|"
            + @"by|with|all|it|now|hand|holding)\b"
            + @"|\b(?:is|are|becomes?|has|have|will)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Prose();
}
