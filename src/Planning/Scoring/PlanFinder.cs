using System.Text;
using System.Text.RegularExpressions;
using BlocksPlanner.Planning.Steps.English;

namespace BlocksPlanner.Planning.Scoring;

/// <summary>
/// Finds an answer's final plan: the last one between tags; or else the last in a fenced block or in brackets; or else
/// the last list of steps. It looks at the form alone, never at whether a plan would be valid.
/// </summary>
internal sealed partial class PlanFinder(Lexicon lexicon)
{
    /// <summary>Of each kind, from the end. This keeps the time in proportion to the answer's length.</summary>
    private const int MostCandidates = 12;

    /// <summary>Null if the answer has no plan.</summary>
    public List<Phrase>? Find(string answer)
    {
        answer = WithoutThoughts(answer.ReplaceLineEndings("\n"));
        foreach (var section in LastMatches(Tagged(), answer).Reverse().Select(match => match.Groups["body"]))
        {
            // The tags may only be mentioned, as in "between [PLAN] and [PLAN END]".
            if (
                section.Value.Trim() is "and" or "..." or "…"
                || (section.Index + section.Length == answer.Length && section.Value.Trim() == ""))
                continue;
            int line = LineAt(answer, section.Index, 1);
            var steps = FindMarked(section.Value, line)
                ?? new ListFinder(lexicon, AnswerLine.AllOf(section.Value, line)).ReadAll();
            return steps is [] || steps.Exists(step => step.HasVerb) ? steps : OrNothingToDo(section.Value);
        }
        return FindMarked(answer, 1)
            ?? new ListFinder(lexicon, AnswerLine.AllOf(answer, 1)).FindLast()
            ?? OrNothingToDo(answer);
    }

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

    private List<Phrase>? FindMarked(string text, int firstLine)
    {
        var candidates = LastMatches(Fence(), text).Concat(LastMatches(Data(), text));
        foreach (var match in candidates.OrderByDescending(match => match.Groups["body"].Index))
        {
            var body = match.Groups["body"];
            int line = LineAt(text, body.Index, firstLine);
            bool isData = body.Length == 0 && match.Groups["data"].Success, isNamed = match.Groups["name"].Success;
            var steps = isData
                ? new DataReader(lexicon, line).Read(text[body.Index..])
                : new ListFinder(lexicon, AnswerLine.AllOf(body.Value, line)).ReadAll();
            if (steps is null && isNamed)
                return [new Phrase(line, match.Value.Trim()) { Action = "" }];
            if (
                steps is not null
                && (
                    isNamed
                    || steps.Exists(step => step.IsReadable && step.Nouns.All(lexicon.Knows) && step.Text[0] != '[')
                    || (isData && IsListOfMoves(steps))))
                return steps;
        }
        return null;
    }

    /// <summary>A list of stacks looks like one of triples, but names no place and no table.</summary>
    private bool IsListOfMoves(List<Phrase> steps) =>
        steps.Exists(step =>
            step.To is { } to
            && (to.StartsWith("place ", StringComparison.Ordinal) || Reading.Yaml.ArrangementReader.IsTable(to))
            && lexicon.Knows(step.Block));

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
        @"\bno (?:further )?(?:moves?|actions?|steps?) (?:is |are )?(?:needed|required|necessary)\b|\A\s*\[\s*\]\s*\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NothingToDo();
}
