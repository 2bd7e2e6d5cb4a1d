using System.Text.RegularExpressions;
using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.Finding;

/// <summary>A line of an answer that is not blank, without its Markdown.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Indent">In spaces.</param>
/// <param name="Ordinal">Its number in a numbered list.</param>
/// <param name="IsBullet">Whether it is an item of another list.</param>
/// <param name="Text">What follows the label.</param>
internal readonly partial record struct AnswerLine(int Number, int Indent, int? Ordinal, bool IsBullet, string Text)
{
    /// <summary>Whether it announces what follows.</summary>
    public bool IsHeading { get; init; }

    /// <summary>The line with its label, if that is a time stamp.</summary>
    public string? Stamped { get; init; }

    /// <summary>The whole line, if it is a row of a table.</summary>
    public string? Row { get; init; }

    public bool IsItem => Ordinal is not null || IsBullet;

    public static List<AnswerLine> AllOf(string text, int firstNumber)
    {
        // Millions of lines fit in an answer only if they are short, and then most are alike and can share a text.
        List<AnswerLine> lines = [];
        Dictionary<string, AnswerLine> known = [];
        int number = firstNumber - 1;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            number++;
            string raw = text[range], line = Undecorated(raw);
            var start = line.AsSpan().Trim();
            bool isComment = start is not ['#', ..] && StepReader.HoldsNoStep(start);
            if (isComment || !line.Any(char.IsLetterOrDigit) || raw.AsSpan().TrimStart().StartsWith("```"))
                continue;
            // A whole list may be on one line.
            int? indent = null;
            foreach (var part in NextItem().EnumerateSplits(line))
            {
                string words = line[part];
                if (!known.TryGetValue(words, out var read))
                    known[words] = read = Of(number, words);
                lines.Add(read with { Number = number, Indent = indent ??= read.Indent });
            }
        }
        return lines;
    }

    public static string Undecorated(string raw)
    {
        string line = raw.Replace("\t", "    ").Replace("</li><li>", "; ").Replace("\u20e3", ".");
        if (line.Contains('\\'))
            line = TexSpace().Replace(TexBreak().Replace(TexArrow().Replace(line, " → "), "; "), " ");
        return Decoration().Replace(line, "");
    }

    public static AnswerLine Of(int number, string line)
    {
        var label = Label().Match(line);
        int? ordinal = int.TryParse(label.Groups["ordinal"].ValueSpan, out int value) ? value : null;
        string text = line[label.Length..].Trim();
        bool isRow = label.Groups["row"].Success;
        if (isRow)
            text = text.Replace("|", " : ").Trim(' ', ':');
        return new AnswerLine(
            number,
            label.Groups["indent"].Length,
            ordinal,
            label.Groups["bullet"].Success && ordinal is null,
            text)
        {
            Stamped = ordinal is not null && StepReader.WithoutLabel(line.Trim()).Time is not null ? line : null,
            Row = isRow ? line : null,
            IsHeading = label.Groups["heading"].Success || text.EndsWith(':') || (isRow && ordinal is null),
        };
    }

    /// <summary>Emphasis, code marks, the common wrappers of LaTeX, paired tags, and ticks.</summary>
    [GeneratedRegex(
        @"\*\*+|(?<!^ {0,40})\*|(?<=^ {0,40})\*(?=\S)|`|\$|(?<![\w])_+|(?<!_)(?>_+)(?![\w])"
            + @"|\\(?:text\w{0,3}|math\w\w|boxed|operatorname|item)\b|\\[()\[\]\\]|\\ *$"
            + @"|[{}\r✅✔✓]|</\w+>|<\w+>(?=.{0,300}</)|<(?:li|ol|ul|p|br) ?/?>"
    )]
    private static partial Regex Decoration();

    [GeneratedRegex(@"\\(?:to|(?:long)?[rR]ightarrow|mapsto)\b")]
    private static partial Regex TexArrow();

    [GeneratedRegex(@"\\\\(?= *[^ ])")]
    private static partial Regex TexBreak();

    [GeneratedRegex(@"\\(?:begin|end)\{\w+\*?\}(?:\{[lcr|]+\})?|\\(?:q?quad\b|[ ,;:])|&")]
    private static partial Regex TexSpace();

    [GeneratedRegex(
        @"^(?<indent> *)(?:> *)?(?:(?<heading>#+) *|(?<row>\|) *)?(?:(?<bullet>[-*+•]|\(?[a-z]\)) +)?"
            + @"(?:(?:step|action|move) *(?<ordinal>[0-9]{1,9}) *(?:[.:)|–—-]|$)"
            + @"|[(\[]?(?<ordinal>[0-9]{1,9})(?:\.[0-9]+)? *[.:)\]|–—-]"
            + @"|(?<ordinal>[0-9]{1,9}) (?=\D))?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    [GeneratedRegex(
        @"(?<=[\p{L}).,;:]|\p{L}[0-9]{1,6}) {1,4}(?=(?:[Ss]tep )?[0-9]{1,6}[.):] +[\p{L}(])"
            + @"(?<!\b(?i:step|action|move|place|stack|peg|block|column|position"
            + @"|to|on|onto|from|of|in|after|up|down|and) )"
    )]
    private static partial Regex NextItem();
}
