using System.Text.RegularExpressions;
using BlocksPlanner.Planning.Reading.Yaml;
using BlocksPlanner.Planning.Steps.English;

namespace BlocksPlanner.Planning.Scoring;

/// <summary>
/// Reads a plan that is written as JSON or as a Python list: of sentences, of triples, or of objects.
/// </summary>
internal sealed partial class DataReader(Lexicon lexicon, int line)
{
    private static readonly string[] PlanKeys =
        ["actions", "moves", "plan", "steps", "answer", "solution", "final_answer"],
        VerbKeys = ["action", "name", "op", "operator", "type", "move"],
        RemarkKeys =
        ["step", "number", "id", "index", "reason", "reasoning", "comment", "description", "explanation", "state"];

    private readonly SentenceReader reader = new(lexicon);

    /// <summary>All are on one line, so the steps that a long list repeats can be one object.</summary>
    private readonly Dictionary<string, Phrase> known = [];

    /// <summary>The steps of the value that some text starts with; null if that is no list.</summary>
    public List<Phrase>? Read(string text)
    {
        int depth = 0;
        foreach (var mark in Mark().EnumerateMatches(text))
        {
            depth += text[mark.Index] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (depth == 0)
                return Parse(text[..(mark.Index + 1)]);
        }
        return null;
    }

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
            ListNode list => [.. list.Items.SelectMany(ReadStep).Select(Share)],
            MapNode map => PlanKeys
                .Select(key =>
                    map[key] is TextNode { IsQuoted: true } text
                        ? new ListFinder(lexicon, AnswerLine.AllOf(text.Text, line)).FindLast()
                        : ReadPlan(map[key]))
                .FirstOrDefault(steps => steps is not null),
            _ => null,
        };

    private Phrase Share(Phrase step) =>
        known.TryGetValue(step.Text, out var same)
        && same == step with { Nouns = same.Nouns }
        && same.Nouns.SequenceEqual(step.Nouns)
            ? same
            : known[step.Text] = step;

    private List<Phrase> ReadStep(Node node)
    {
        if (node is MapNode map)
            return reader.Read(line, SentenceOf(map));
        string[] words = [.. TextsOf(node)];
        if (node is TextNode)
            return reader.Read(line, AnswerLine.AllOf(words[0], line) is [var only] ? only.Text : words[0]);
        if (
            words is not [var block, _, ..]
            || words.Length > 3
            || (!lexicon.Knows(lexicon.Resolve(block)) && reader.Read(line, block)[0].HasVerb))
            return reader.Read(line, $"({string.Join(' ', words)})");
        string[] nouns = [lexicon.Resolve(block), .. words[1..].Select(lexicon.ReadPlace)];
        return
        [
            new Phrase(line, $"[{string.Join(", ", words)}]")
            {
                Motion = Motion.Move,
                Nouns = nouns,
                From = nouns.Length == 3 ? nouns[1] : null,
                To = nouns[^1],
                IsReadable = true,
            },
        ];
    }

    private static IEnumerable<string> TextsOf(Node? node) =>
        node switch
        {
            TextNode { Text: "null" or "None", IsQuoted: false } => [""],
            TextNode text => [text.Text],
            ListNode list => list.Items.SelectMany(TextsOf),
            MapNode map => map.Entries.SelectMany(entry => TextsOf(entry.Value)),
            _ => [],
        };

    private string SentenceOf(MapNode map)
    {
        string verb = VerbKeys.SelectMany(key => TextsOf(map[key])).FirstOrDefault("move");
        var parts =
            from entry in map.Entries
            let key = entry.Key.Text.ToLowerInvariant()
            let value = string.Join(' ', TextsOf(entry.Value))
            where value != "" && !VerbKeys.Contains(key) && !RemarkKeys.Contains(key)
            let side = key.StartsWith("from", StringComparison.Ordinal) || key is "source" ? "from"
            : key.StartsWith("to", StringComparison.Ordinal) && key != "top"
            || key is "on" or "onto" or "target" or "destination"
                ? "to"
            : ""
            group (key, value) by side into same
            orderby same.Key
            select same.Key == "" ? string.Join(' ', same.Select(each => each.value))
            : same.ToArray() is [var support, var place]
                ? $"{same.Key} {Steps.MoveText.Join(support.value, place.value)}"
            : $"{same.Key} {End(same.First().key, same.First().value)}";
        return string.Join(' ', parts.Prepend(verb));

        // Under a longer key, such as fromStack, a name is first of all a place's.
        string End(string key, string name) =>
            key.Length > "from".Length || !lexicon.Knows(name) ? lexicon.ReadPlace(name) : name;
    }

    [GeneratedRegex("""[\[\]{}]|"(?>[^"\\\n]+|\\.)*"|(?:#|//)[^\n]*""")]
    private static partial Regex Mark();

    [GeneratedRegex(
        """'[^'\n]{0,200}'|"(?>[^"\\\n]+|\\.)*"|(?:#|//)[^\n]*|(?<![\w])\([^(),\n]{1,100},[^()\n]{1,200}\)"""
    )]
    private static partial Regex Noise();
}
