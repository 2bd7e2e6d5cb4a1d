using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

/// <summary>A JSON object for each problem, with its plan.</summary>
internal sealed class JsonResults : IResultFormat
{
    public string Name => "json";

    public string Extension => "jsonl";

    public string? Header => null;

    public string Write(BatchResult result) =>
        JsonFormat.Object(json =>
        {
            json.WriteString("file", result.File);
            JsonFormat.WriteFields(json, result.Result);
            if (result.Warnings.Count > 0)
                json.WriteList("warnings", result.Warnings, json.WriteStringValue);
        });

    public (string File, string Status)? Read(string line)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            return
                json.RootElement.GetProperty("file").GetString() is { } file
                && json.RootElement.GetProperty("status").GetString() is { } status
                ? (file, status)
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
