using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

/// <summary>A JSON object for each problem, with its plan.</summary>
internal sealed class JsonResults : IResultFormat
{
    public string Name => "json";

    public string Extension => "jsonl";

    public string? Header => null;

    public IResultFormat? Under(string header) => null;

    public string Write(BatchResult result, RecordedOptions options) =>
        JsonFormat.Object(json =>
        {
            json.WriteString("file", result.File);
            JsonFormat.WriteFields(json, result.Result);
            foreach (var (key, value) in result.Counts.Fields)
                json.WriteValue(key, value);
            if (result.Warnings.Count > 0)
                json.WriteList("warnings", result.Warnings, json.WriteStringValue);
            json.WritePropertyName("options");
            json.WriteRawValue($"{options}");
        });

    public StoredResult? Read(string line)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            string options = json.RootElement.TryGetProperty("options", out var found) ? found.GetRawText() : "";
            return
                json.RootElement.GetProperty("file").GetString() is { } file
                && json.RootElement.GetProperty("status").GetString() is { } status
                ? new(file, status, options)
                : null;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    public bool IsTorn(string line, bool followsOurs)
    {
        string start = followsOurs ? "{" : "{\"file\":";
        return line.AsSpan().CommonPrefixLength(start) == Math.Min(line.Length, start.Length) && Read(line) is null;
    }
}
