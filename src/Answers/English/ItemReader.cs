using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.English;

/// <summary>Reads a list that is not our JSON: of sentences, of triples, or of objects with any keys.</summary>
/// <param name="reader">Reads the sentences.</param>
/// <param name="line">Where the list starts.</param>
/// <param name="unwrap">Takes the markup off a sentence.</param>
internal sealed class ItemReader(EnglishReader reader, int line, Func<string, string> unwrap)
{
    private static readonly string[] VerbKeys = ["action", "name", "op", "operator", "type", "move"],
        RemarkKeys =
        ["step", "number", "id", "index", "reason", "reasoning", "comment", "description", "explanation", "state"];

    private readonly Lexicon lexicon = reader.Lexicon;

    /// <summary>All are on one line, so the steps that a long list repeats can be one object.</summary>
    private readonly Dictionary<string, Phrase> known = [];

    public List<Phrase> Read(ListNode list) => [.. list.Items.SelectMany(ReadStep).Select(Share)];

    private Phrase Share(Phrase step) =>
        known.TryGetValue(step.Text, out var same)
        && same == step with { Nouns = same.Nouns, Clean = same.Clean }
        && same.Nouns.SequenceEqual(step.Nouns)
            ? same
            : known[step.Text] = step;

    private List<Phrase> ReadStep(Node node)
    {
        if (node is MapNode map)
            return reader.ReadLine(line, SentenceOf([.. map.Entries.Select(FieldOf)], lexicon));
        string[] words = [.. TextsOf(node)];
        if (node is TextNode)
            return reader.ReadLine(line, unwrap(words[0]));
        if (
            words is not [var block, _, ..]
            || words.Length > 3
            || (!lexicon.Knows(lexicon.Resolve(block)) && reader.ReadLine(line, block)[0].HasVerb))
            return reader.ReadLine(line, $"({string.Join(' ', words)})");
        string[] nouns = [lexicon.Resolve(block), .. words[1..].Select(lexicon.ReadPlace)];
        return
        [
            new Phrase(line, $"[{string.Join(", ", words)}]", Legibility.Whole)
            {
                Motion = Motion.Move,
                Nouns = nouns,
                From = nouns.Length == 3 ? nouns[1] : null,
                To = nouns[^1],
                IsTuple = true,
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

    private static (string Key, string Value) FieldOf((TextNode Key, Node Value) entry) =>
        (entry.Key.Text.ToLowerInvariant(), string.Join(' ', TextsOf(entry.Value)));

    /// <summary>The step that the fields of an object say, or the cells of a row. Keys are in lower case.</summary>
    public static string SentenceOf((string Key, string Value)[] fields, Lexicon lexicon)
    {
        string verb = VerbKeys
            .SelectMany(key => fields.Where(each => each.Key == key && each.Value != ""), (_, each) => each.Value)
            .FirstOrDefault("move");
        var parts =
            from entry in fields
            let key = entry.Key
            let value = entry.Value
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
                ? $"{same.Key} {MoveText.Join(support.value, place.value)}"
            : $"{same.Key} {End(same.First().key, same.First().value)}";
        return string.Join(' ', parts.Prepend(verb));

        // Under a longer key, such as fromStack, a name is first of all a place's.
        string End(string key, string name) =>
            key.Length > "from".Length || !lexicon.Knows(name) ? lexicon.ReadPlace(name) : name;
    }
}
