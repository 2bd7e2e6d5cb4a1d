using System.Text.RegularExpressions;
using BlocksPlanner.Answers.English;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.Finding;

/// <summary>Finds the list of steps in JSON, or in a value of Python.</summary>
internal sealed partial class DataFinder(EnglishReader reader, int line)
{
    private static readonly string[] PlanKeys =
        ["final_answer", "actions", "moves", "plan", "steps", "answer", "solution"];

    private readonly ItemReader items = new(reader, line, Unwrap);

    /// <summary>The steps of the value that some text starts with; null if that is no list.</summary>
    public List<Phrase>? Find(ReadOnlySpan<char> text, out int length)
    {
        (int depth, length) = (0, text.Length);
        foreach (var mark in Mark().EnumerateMatches(text))
        {
            depth += text[mark.Index] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (depth != 0)
                continue;
            string value = text[..(length = mark.Index + 1)].ToString();
            return reader.ReadClean(line, value) ?? Parse(value);
        }
        return null;
    }

    private static string Unwrap(string item) => AnswerLine.AllOf(item, 1) is [var only] ? only.Text : item;

    private List<Phrase>? Parse(string text)
    {
        // Comments go, and tuples become lists. An action in brackets, such as (stack a b), stays as it is.
        text = Noise()
            .Replace(text, match => match.Value[0] switch
                {
                    '"' or '\'' => match.Value,
                    '(' => $"[{match.Value[1..^1]}]",
                    _ => " ",
                });
        try
        {
            return ReadPlan(NodeParser.Parse(new SourceText("", text), InputLimits.MaxNodes));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private List<Phrase>? ReadPlan(Node? node) =>
        node switch
        {
            ListNode list => items.Read(list),
            MapNode map => PlanKeys
                .Select(key =>
                    map[key] is TextNode { IsQuoted: true } text
                        ? new ListFinder(reader.Lexicon, text.Text, line).FindAll().LastOrDefault()?.Steps
                        : ReadPlan(map[key]))
                .FirstOrDefault(steps => steps is not null),
            _ => null,
        };

    [GeneratedRegex("""[\[\]{}]|"(?>[^"\\\n]+|\\.)*"|(?:#|//)[^\n]*""")]
    private static partial Regex Mark();

    [GeneratedRegex(
        """'[^'\n]{0,200}'|"(?>[^"\\\n]+|\\.)*"|(?:#|//)[^\n]*|(?<![\w])\([^(),\n]{1,100},[^()\n]{1,200}\)"""
    )]
    private static partial Regex Noise();
}
