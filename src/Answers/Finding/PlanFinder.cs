using System.Text.RegularExpressions;
using BlocksPlanner.Answers.English;

namespace BlocksPlanner.Answers.Finding;

/// <summary>
/// Finds the passages of an answer that may be its plan, in their order. It looks at the form alone, never at whether a
/// plan would be valid.
/// </summary>
internal sealed partial class PlanFinder(Lexicon lexicon, AnswerText answer)
{
    /// <summary>Only the last so many of each kind are read, so the time is linear in the answer's length.</summary>
    private const int MostMarks = 50;

    private const int LongestSentence = 300;

    private const string Name = "(?:final_)?(?:answer|plan|solution)",
        Open = $@"(?:\[(?!END)(?:[A-Z]+[_ ])?PLAN(?: START)?\]|<{Name}>)",
        Close = $@"(?:\[(?:(?:[A-Z]+[_ ])?PLAN[ _]END|END[ _]PLAN|/PLAN)\]|</{Name}>)";

    private readonly string text = answer.Text;

    /// <param name="raw">The answer as it came. If that is a clean plan, it is the one passage.</param>
    public IEnumerable<Passage> FindAll(string raw)
    {
        if ((ReadClean(raw, 1) ?? (text == raw ? null : ReadClean(text, 1))) is { } whole)
            return [new(0, text.Length, whole) { IsData = text.AsSpan().TrimStart() is ['[' or '{', ..] }];
        return Around(
            FindTagged(), 0, text.Length, (start, end) => Around(FindMarked(start, end), start, end, FindLists));
    }

    /// <summary>The sentences that say that there is no plan, or that none is needed.</summary>
    public IEnumerable<Passage> FindClaims() =>
        LastMatches(Cues.NothingToDo(), 0, text.Length)
            .Select(match => new Passage(match.Index, match.Index + match.Length, []) { IsFragment = true })
            .Concat(FindImpossibility(0, text.Length));

    /// <summary>Some passages, with what a search finds before, between and after them.</summary>
    private static IEnumerable<Passage> Around(
        IEnumerable<Passage> passages,
        int start,
        int end,
        Func<int, int, IEnumerable<Passage>> search)
    {
        foreach (var passage in passages)
        {
            if (passage.Start < start)
                continue;
            foreach (var before in search(start, passage.Start))
                yield return before;
            yield return passage;
            start = passage.End;
        }
        foreach (var after in search(start, end))
            yield return after;
    }

    private List<Phrase>? ReadClean(string part, int line) =>
        Heading().IsMatch(part) ? null : new EnglishReader(lexicon).ReadClean(line, part);

    private List<Phrase> ReadAll(string part, int line) =>
        ReadClean(part, line) ?? new ListFinder(lexicon, part, line).ReadAll();

    /// <summary>The earlier ones are only passed over: a collection of matches would hold them all.</summary>
    private IEnumerable<Match> LastMatches(Regex regex, int start, int end)
    {
        Queue<int> starts = [];
        foreach (var match in regex.EnumerateMatches(text.AsSpan(start..end)))
        {
            starts.Enqueue(start + match.Index);
            if (starts.Count > MostMarks)
                starts.Dequeue();
        }
        return starts.Select(at => regex.Match(text, at, end - at)).Where(match => match.Success);
    }

    /// <summary>What is between tags is an answer, even if it is no plan.</summary>
    private IEnumerable<Passage> FindTagged()
    {
        var tags = LastMatches(Tag(), 0, text.Length).Where(tag => !IsMention(tag)).ToList();
        foreach (var (tag, next) in tags.Zip(tags.Skip(1).Append(null)).Where(pair => pair.First.Groups["open"].Success))
        {
            var (start, end) = (tag.Index + tag.Length, next?.Index ?? text.Length);
            bool isClosed = next?.Groups["open"].Success == false, isBlank = !text[start..end].Any(char.IsLetterOrDigit);
            var steps = ReadClean(text[start..end], answer.LineAt(start)) is { } clean
                ? new Passage(start, end, clean) { IsData = text.AsSpan(start).TrimStart() is ['[' or '{', ..] }
                : FindMarked(start, end).LastOrDefault() ?? new(start, end, ReadAll(text[start..end], answer.LineAt(start)));
            bool isPlan = steps.Steps?.Exists(step => step.HasVerb) == true || (isClosed && steps.Steps is []);
            if (isBlank && !isClosed && next is not null)
                continue;
            bool needsNoStep = !isPlan && Cues.NothingToDo().IsMatch(text.AsSpan(start..end));
            yield return steps with
            {
                Start = tag.Index,
                End = isClosed ? end + next!.Length : end,
                Steps = isPlan ? steps.Steps : needsNoStep ? [] : null,
                SaysImpossible = !isPlan && FindImpossibility(start, end).Any(),
                Standing = Standing.Tagged,
            };
        }
    }

    /// <summary>As in "I put the moves after the [PLAN] line", or "between [PLAN] and [PLAN END]".</summary>
    private bool IsMention(Match tag)
    {
        int line = answer.LineAt(tag.Index), end = tag.Index + tag.Length;
        string after = text[end..Math.Min(answer.EndOf(line), end + LongestSentence)];
        bool followsWord = text.AsSpan(answer.StartOf(line)..tag.Index).TrimEnd(" `'\"*") is [.., var last]
            && char.IsLetter(last);
        return tag.Groups["open"].Success
            && followsWord
            && after.Trim(' ', '*', ':') != ""
            && !ReadAll(Tag().Split(after)[0], line).Exists(step => step.HasVerb)
            && !FindImpossibility(end, end + Tag().Split(after)[0].Length).Any();
    }

    /// <summary>Fenced blocks, boxes and data, where they hold steps.</summary>
    private IEnumerable<Passage> FindMarked(int start, int end) =>
        from match in LastMatches(Fence(), start, end).Concat(LastMatches(Box(), start, end))
            .Concat(LastMatches(Data(), start, end))
        orderby match.Index
        let passage = match.Groups["data"].Success ? ReadData(match, end) : ReadBlock(match)
        where passage is not null
        select passage;

    private Passage? ReadBlock(Match match)
    {
        var body = match.Groups["body"];
        if (Data().IsMatch(body.ValueSpan.TrimStart()))
            return null;
        var steps = ReadAll(body.Value, answer.LineAt(body.Index));
        bool isBox = match.Groups["box"].Success;
        var block = new Passage(match.Index, match.Index + match.Length, steps)
        {
            Standing = isBox ? Standing.Tagged : Standing.Plain,
        };
        if (steps.Exists(IsSurelyStep))
            return block;
        bool isDenial = isBox && AnswerLine.Undecorated(body.Value) is var words
            && Cues.PlainDenial().IsMatch(words) && Cues.Impossibility().IsMatch(words);
        return isDenial ? block with { Steps = null, SaysImpossible = true } : null;
    }

    private Passage? ReadData(Match match, int end)
    {
        int start = match.Index + match.Length, line = answer.LineAt(start);
        var steps = new DataFinder(new EnglishReader(lexicon), line).Find(text.AsSpan(start..end), out int length);
        if (match.Groups["name"].Success)
            steps ??= [new Phrase(line, match.Value.Trim(), Legibility.VerbOnly)];
        else if (steps is null || !(steps.Exists(IsSurelyStep) || IsListOfMoves(steps)))
            return null;
        return new(start, start + length, steps) { IsData = true };
    }

    /// <summary>A closing tag without its opening one ends the list before it, as the prompt held the other.</summary>
    private IEnumerable<Passage> FindLists(int start, int end)
    {
        var closers = LastMatches(Tag(), start, end).Where(tag => !tag.Groups["open"].Success).Append(null);
        foreach (var closer in closers)
        {
            int stop = closer?.Index ?? end;
            foreach (var list in new ListFinder(lexicon, text[start..stop], answer.LineAt(start)).FindAll())
            {
                int last = Math.Min(stop, answer.EndOf(list.LastLine));
                bool isClosed = closer is not null && text.AsSpan(last..stop).IsWhiteSpace();
                yield return new(Math.Max(start, answer.StartOf(list.FirstLine)), last, list.Steps)
                {
                    IsFragment = list.IsFragment && !isClosed,
                    Standing = isClosed ? Standing.Tagged : Standing.Plain,
                };
            }
            start = stop + (closer?.Length ?? 0);
        }
    }

    private IEnumerable<Passage> FindImpossibility(int start, int end) =>
        from match in LastMatches(Cues.Impossibility(), start, end)
        let sentence = SentenceAround(match, start, end)
        where !Cues.Qualification().IsMatch(text.AsSpan(sentence))
        select new Passage(match.Index, match.Index + match.Length, Steps: null) { SaysImpossible = true };

    /// <summary>A reason that follows is left out.</summary>
    private Range SentenceAround(Match match, int start, int end)
    {
        (start, end) = (Math.Max(start, match.Index - LongestSentence), Math.Min(end, match.Index + LongestSentence));
        int after = Math.Min(end, match.Index + match.Length);
        var stop = EndOfClaim().Match(text, after, end - after);
        return (start + text.AsSpan(start..match.Index).LastIndexOfAny(".!?\n") + 1)..(stop.Success ? stop.Index : end);
    }

    private bool IsSurelyStep(Phrase step) => step.IsReadable && !step.IsTuple && step.Nouns.All(lexicon.Knows);

    /// <summary>A list of stacks looks like one of triples, but names no place and no table.</summary>
    private bool IsListOfMoves(List<Phrase> steps) =>
        steps.Exists(step =>
            step.To is { } to
            && (to.StartsWith("place ", StringComparison.Ordinal) || Reading.Yaml.ArrangementReader.IsTable(to))
            && step.Nouns.Take(1).Any(lexicon.Knows));

    /// <summary>A Markdown heading. Read as a plan file's comment, it would join the lists on its two sides.</summary>
    [GeneratedRegex(@"^(?>[ \t]*)#(?:#|.*\n(?>\s*)(?:step )?1[.):])", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex($"(?<open>{Open})|{Close}", RegexOptions.IgnoreCase)]
    private static partial Regex Tag();

    /// <summary>An indented fence belongs to an item of a list.</summary>
    [GeneratedRegex(
        @"^ ?(?:```|~~~)(?:[\w+-]{0,20}[ ]*\n)?(?<body>.*?)(?:```|~~~|\z)",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Fence();

    [GeneratedRegex(@"(?<box>\\boxed) ?\{(?<body>(?>[^{}]+|\{(?>[^{}]+|\{[^{}]*\})*\})*)\}?")]
    private static partial Regex Box();

    [GeneratedRegex(
        """(?<data>(?<name>\b(?:moves|plan|actions|steps|final_answer)["']? {0,3}(?:=|(?<=["']):) {0,3})(?=\[)"""
            + """|(?:^|: |```\w{0,10}\s)(?=\{\s{0,40}["']|\[\s{0,40}[\[{("']))""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Data();

    [GeneratedRegex(@"[.:;!\n]|\b(?:because|since|as|due)\b")]
    private static partial Regex EndOfClaim();
}
