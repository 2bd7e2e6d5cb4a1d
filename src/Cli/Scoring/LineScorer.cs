using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>What became of one line: the line to write, and the outcome to count.</summary>
internal sealed record ScoredLine(string Json, string Outcome, bool IsOurFault = false);

/// <summary>Scores one JSON line. Whatever goes wrong with it becomes its line.</summary>
/// <param name="options">For finding the shortest lengths.</param>
/// <param name="folder">Where relative paths start.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class LineScorer(PlannerOptions options, string folder, CancellationToken cancellation)
{
    public const string Error = "error", Shortest = "shortest", Longer = "valid";

    private readonly ProblemCache problems = new();

    public ScoredLine Score(JsonLine line)
    {
        JsonElement? id = null;
        try
        {
            if (line.Text.AsSpan().TrimStart() is ['[', ..])
                throw new InputException("expected an object on each line. jq -c '.[]' makes those from a JSON list");
            using var document = JsonDocument.Parse(line.Text ?? throw new InputException(JsonLines.TooLong));
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object)
                throw new InputException("expected an object with the fields problem and answer");
            id = Find(root, "id")?.Clone();
            var problem = ReadSource(root, "problem") ?? throw Missing("problem, or problemFile,");
            string answer = ReadText(root, "answer") ?? throw Missing("answer");
            var file = problems.Load(problem, ReadSource(root, "domain"));
            var verdict = Planner.Score(file, answer, ReadNames(root), options, cancellation);
            string? failure = VerdictFormat.NameOf(verdict.Failure);
            bool isBest = verdict.Cost is null ? verdict.Length == verdict.Shortest : verdict.Cost == verdict.Cheapest;
            return new ScoredLine(
                Write(json =>
                {
                    new VerdictFormat(verdict).WriteFields(json);
                    json.WriteList("steps", verdict.Steps, json.WriteStringValue);
                    json.WriteString("failure", failure);
                }),
                failure ?? (isBest ? Shortest : Longer)
            );
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            bool isOurs = !Faults.IsOfInput(error) && error is not JsonException;
            string cause = error switch
            {
                JsonException syntax => $"this is not JSON, from byte {syntax.BytePositionInLine + 1} on",
                OutOfMemoryException => Memory.RanOut,
                _ => $"{(isOurs ? "internal error: " : "")}{error.Message}",
            };
            return new ScoredLine(
                Write(json => json.WriteString(Error, $"line {line.Number}: {cause}")),
                Error,
                isOurs);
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

    private static InputException Missing(string field) => new($"the field {field} is missing");

    private static JsonElement? Find(JsonElement root, string field) =>
        root.TryGetProperty(field, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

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

    private ProblemSource? ReadSource(JsonElement root, string field) =>
        (Find(root, field), ReadText(root, $"{field}File")) switch
        {
            (null, null) => null,
            (null, { } path) => ProblemSource.Load(Path.Combine(folder, path)),
            ({ ValueKind: JsonValueKind.Object } inline, null) => new ProblemSource(field, inline.GetRawText()),
            ({ } text, null) => new ProblemSource(field, TextOf(text, field)),
            _ => throw new InputException($"give {field} or {field}File, not both"),
        };
}
