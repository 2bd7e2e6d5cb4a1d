using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>What became of one line: the line to write, and its verdict unless it has an error.</summary>
internal sealed record ScoredLine(string Json, Verdict? Verdict, bool IsOurFault = false);

/// <summary>Scores one JSON line. Whatever goes wrong with it becomes its line.</summary>
/// <param name="scorer">What the command line asks for. A line may ask for more.</param>
/// <param name="folder">Where relative paths start.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class LineScorer(Scorer scorer, string folder, CancellationToken cancellation)
{
    private readonly ProblemCache problems = new();

    public ScoredLine Score(JsonLine line)
    {
        JsonElement? id = null;
        try
        {
            using var document = line.Parse();
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object)
                throw new InputException("expected an object with the fields problem and answer");
            id = Find(root, "id")?.Clone();
            var (problem, domain) = SourcesOf(root, folder);
            string answer = ReadText(root, "answer") ?? throw Missing("answer");
            var file = problems.Load(problem, domain);
            var asked = scorer with
            {
                Strict = scorer.Strict | ReadFlag(root, "strict"),
                Inspect = scorer.Inspect | ReadFlag(root, "inspect"),
            };
            var verdict = asked.Score(file, answer, ReadNames(root), cancellation);
            return new ScoredLine(Write(new VerdictFormat(verdict).WriteScore), verdict);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            bool isOurs = !Faults.IsOfInput(error) && error is not JsonException;
            string message = error switch
            {
                JsonException syntax => line.Describe(syntax),
                OutOfMemoryException => line.Describe(Memory.RanOut),
                _ => line.Describe($"{(isOurs ? "internal error: " : "")}{error.Message}"),
            };
            return new(Write(json => json.WriteString("error", message)), null, isOurs);
        }

        string Write(Action<Utf8JsonWriter> writeFields) =>
            JsonFormat.Object(json =>
            {
                json.WritePropertyName("id");
                if (id is { } given)
                    given.WriteTo(json);
                else
                    json.WriteNullValue();
                writeFields(json);
            });
    }

    /// <summary>The problem and any domain of a line, whose relative paths start in a folder.</summary>
    public static (ProblemSource Problem, ProblemSource? Domain) SourcesOf(JsonElement root, string folder) =>
        (ReadSource(root, "problem", folder) ?? throw Missing("problem, or problemFile,"), ReadSource(root, "domain", folder));

    private static InputException Missing(string field) => new($"the field {field} is missing");

    private static JsonElement? Find(JsonElement root, string field) =>
        root.TryGetProperty(field, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static bool ReadFlag(JsonElement root, string field) =>
        Find(root, field)?.ValueKind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False or null => false,
            _ => throw new InputException($"{field} must be true or false"),
        };

    private static string? ReadText(JsonElement root, string field) =>
        Find(root, field) is { } value ? TextOf(value, field) : null;

    private static string TextOf(JsonElement value, string field) =>
        value.ValueKind == JsonValueKind.String
            ? value.GetString() ?? ""
            : throw new InputException($"{field} must be text");

    private static Dictionary<string, string>? ReadNames(JsonElement root) =>
        Find(root, "names") switch
        {
            null => null,
            { ValueKind: JsonValueKind.Object } names => names
                .EnumerateObject()
                .DistinctBy(each => each.Name)
                .ToDictionary(each => each.Name, each => TextOf(each.Value, "each of names")),
            _ => throw new InputException("""names must be an object, such as {"red": "a"}"""),
        };

    private static ProblemSource? ReadSource(JsonElement root, string field, string folder) =>
        (Find(root, field), ReadText(root, $"{field}File")) switch
        {
            (null, null) => null,
            (null, { } path) => ProblemSource.Load(Path.Combine(folder, path)),
            ({ ValueKind: JsonValueKind.Object } inline, null) => new ProblemSource(field, inline.GetRawText()),
            ({ } text, null) => new ProblemSource(field, TextOf(text, field)),
            _ => throw new InputException($"give {field} or {field}File, not both"),
        };
}
