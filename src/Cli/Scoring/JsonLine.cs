using System.Text.Json;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>A line that is not blank, or an item of a list. It has no text if it is too long to keep.</summary>
/// <param name="Number">Of the line on which it starts.</param>
/// <param name="Text">What should be a JSON object.</param>
/// <param name="Item">Its place in a list, from 1; else 0.</param>
/// <param name="Indent">How many bytes come before it on its line.</param>
internal readonly record struct JsonLine(long Number, string? Text, long Item = 0, long Indent = 0)
{
    /// <summary>What is wrong with the list at this place, if anything.</summary>
    public string? Fault { get; init; }

    public JsonDocument Parse() =>
        Fault is not null ? throw new InputException(Fault)
        : Text is null ? throw new InputException($"the {(Item == 0 ? "line" : "item")} {JsonLines.TooLong}")
        : Item == 0 && Text.AsSpan().Trim() is ['['] or ['[', '{', ..]
            ? throw new InputException("a JSON list is read only if nothing comes before it")
        : JsonDocument.Parse(Text);

    public string Describe(string cause) => $"line {Number}{(Item == 0 ? "" : $", item {Item}")}: {cause}";

    public string Describe(JsonException syntax)
    {
        long? place = syntax.BytePositionInLine + 1 + (syntax.LineNumber > 0 ? 0 : Indent);
        var line = this with { Number = Number + (syntax.LineNumber ?? 0) };
        return line.Describe($"this is not JSON, from byte {place} on");
    }
}
