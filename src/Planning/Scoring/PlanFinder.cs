using System.Text;
using System.Text.RegularExpressions;
using BlocksPlanner.Planning.Steps.English;

namespace BlocksPlanner.Planning.Scoring;

/// <summary>
/// Finds the parts of an answer that may be its plan, and gives them to the reader of steps. It looks at the form
/// alone, never at whether a plan would be valid.
/// </summary>
internal sealed partial class PlanFinder(Lexicon lexicon)
{
    /// <summary>Of each kind, from the end. This keeps the time in proportion to the answer's length.</summary>
    private const int MostCandidates = 12;

    /// <summary>
    /// The likeliest first, and each only when it is asked for: all of an answer that is a clean plan; those between
    /// tags, from the last; those in fenced blocks or in brackets, from the last; and the last list of steps.
    /// </summary>
    public IEnumerable<List<Phrase>> FindAll(string answer)
    {
        string spoken = WithoutThoughts(TextDecoder.WithoutTerminalCodes(answer).ReplaceLineEndings("\n"));
        if ((ReadClean(answer, 1) ?? (spoken == answer ? null : ReadClean(spoken, 1))) is { } whole)
            yield return whole;
        foreach (var section in LastMatches(Tagged(), spoken).Reverse().Select(match => match.Groups["body"]))
        {
            // The tags may only be mentioned, as in "between [PLAN] and [PLAN END]".
            string body = section.Value;
            bool isLast = section.Index + body.Length == spoken.Length;
            if (body.Trim() is "and" or "..." or "…" || (isLast && body.Trim() == ""))
                continue;
            int line = LineAt(spoken, section.Index, 1);
            var steps = ReadClean(body, line)
                ?? FindMarked(body, line).FirstOrDefault()
                ?? new ListFinder(lexicon, body, line).ReadAll();
            // What is tagged is the answer, even if it is no plan.
            if ((steps is [] || steps.Exists(step => step.HasVerb) ? steps : OrNothingToDo(body)) is not { } plan)
                yield break;
            yield return plan;
        }
        foreach (var marked in FindMarked(spoken, 1))
            yield return marked;
        if ((new ListFinder(lexicon, spoken, 1).FindLast() ?? OrNothingToDo(spoken)) is { } listed)
            yield return listed;
    }

    private List<Phrase>? ReadClean(string part, int line) =>
        Heading().IsMatch(part) ? null : new EnglishReader(lexicon).ReadClean(line, part);

    /// <summary>The earlier ones are only passed over: a collection of matches would hold them all.</summary>
    private static IEnumerable<Match> LastMatches(Regex regex, string text)
    {
        Queue<int> starts = [];
        foreach (var match in regex.EnumerateMatches(text))
        {
            starts.Enqueue(match.Index);
            if (starts.Count > MostCandidates)
                starts.Dequeue();
        }
        return starts.Select(start => regex.Match(text, start));
    }

    private static List<Phrase>? OrNothingToDo(string text) => NothingToDo().IsMatch(text) ? [] : null;

    private static int LineAt(string text, int offset, int firstLine) => firstLine + text.AsSpan(0, offset).Count('\n');

    /// <summary>The lines of a thought stay, empty, so that the others keep their numbers.</summary>
    private static string WithoutThoughts(string answer)
    {
        List<Range> kept = [];
        var (position, isThinking) = (0, false);
        foreach (var tag in Thought().EnumerateMatches(answer))
        {
            // Some models are started inside a thought, so an end without a beginning ends one too.
            bool closes = answer[tag.Index + 1] == '/';
            if (!isThinking && closes)
                kept.Clear();
            else if (!isThinking)
                kept.Add(position..tag.Index);
            (position, isThinking) = (tag.Index + tag.Length, !closes);
        }
        if (!isThinking)
            kept.Add(position..answer.Length);

        var text = new StringBuilder();
        foreach (var (part, previous) in kept.Zip(kept.Prepend(..0)))
            text.Append('\n', answer.AsSpan(previous.End..part.Start).Count('\n')).Append(answer.AsSpan(part));
        return text.ToString();
    }

    private IEnumerable<List<Phrase>> FindMarked(string text, int firstLine)
    {
        var candidates = LastMatches(Fence(), text).Concat(LastMatches(Data(), text));
        foreach (var match in candidates.OrderByDescending(match => match.Groups["body"].Index))
        {
            var body = match.Groups["body"];
            int line = LineAt(text, body.Index, firstLine);
            bool isData = body.Length == 0 && match.Groups["data"].Success, isNamed = match.Groups["name"].Success;
            var steps = isData
                ? new DataFinder(new EnglishReader(lexicon), line).Find(text[body.Index..])
                : ReadClean(body.Value, line) ?? new ListFinder(lexicon, body.Value, line).ReadAll();
            if (isNamed)
                yield return steps ?? [new Phrase(line, match.Value.Trim(), Legibility.VerbOnly)];
            else if (steps is not null && (steps.Exists(IsSurelyStep) || (isData && IsListOfMoves(steps))))
                yield return steps;
        }
    }

    private bool IsSurelyStep(Phrase step) => step.IsReadable && !step.IsTuple && step.Nouns.All(lexicon.Knows);

    /// <summary>A list of stacks looks like one of triples, but names no place and no table.</summary>
    private bool IsListOfMoves(List<Phrase> steps) =>
        steps.Exists(step =>
            step.To is { } to
            && (to.StartsWith("place ", StringComparison.Ordinal) || Reading.Yaml.ArrangementReader.IsTable(to))
            && step.Nouns.Take(1).Any(lexicon.Knows));

    /// <summary>A plan file would take it for a comment, and join the lists that it parts.</summary>
    [GeneratedRegex(@"^(?>[ \t]*)#(?:#|.*\n(?>\s*)(?:step )?1[.):])", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"</?(?:think|thinking|thought|reasoning|scratchpad)>", RegexOptions.IgnoreCase)]
    private static partial Regex Thought();

    [GeneratedRegex(
        @"(?:\[PLAN(?: START)?\]|<(?:final_)?(?:answer|plan|solution)>)(?<body>.*?)"
            + @"(?:\[(?:PLAN[ _]END|END[ _]PLAN|/PLAN)\]|</(?:final_)?(?:answer|plan|solution)>"
            + @"|(?=\[PLAN\]|<answer>|<plan>)|\z)",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Tagged();

    /// <summary>An indented fence belongs to an item of a list.</summary>
    [GeneratedRegex(
        @"^ ?(?:```|~~~)(?:[\w+-]{0,20}[ ]*\n)?(?<body>.*?)(?:```|~~~|\z)",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Fence();

    [GeneratedRegex(
        """(?<data>(?<name>\b(?:moves|plan|actions|steps)["']? {0,3}(?:=|(?<=["']):) {0,3})(?=\[)"""
            + """|(?:^|: |```\w{0,10}\s)(?=\{\s{0,40}["']|\[\s{0,40}[\[{("']))(?<body>)""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Data();

    [GeneratedRegex(
        @"\bno (?:further )?(?:moves?|actions?|steps?) (?:is |are )?(?:needed|required|necessary)\b"
            + @"|\A\s*(?:\[\s*\]|(?:0 (?:moves|actions)\b.*proven|; cost = 0 ).*)\s*\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NothingToDo();
}
