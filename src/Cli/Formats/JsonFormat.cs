using System.Text.Encodings.Web;
using System.Text.Json;

namespace BlocksPlanner.Cli.Formats;

/// <summary>A result as one JSON object on one line.</summary>
internal static class JsonFormat
{
    public static void Write(TextWriter writer, ResultFields result, Action<Utf8JsonWriter>? writeMore = null)
    {
        WriteObject(writer, json =>
        {
            WriteFields(json, result);
            writeMore?.Invoke(json);
        });
        writer.WriteLine();
    }

    public static string Object(Action<Utf8JsonWriter> writeFields, JavaScriptEncoder? encoder = null)
    {
        using var text = new StringWriter();
        WriteObject(text, writeFields, encoder);
        return text.ToString();
    }

    /// <summary>By default names stay readable: only quotes and control characters are escaped.</summary>
    public static void WriteObject(
        TextWriter writer,
        Action<Utf8JsonWriter> writeFields,
        JavaScriptEncoder? encoder = null
    )
    {
        using var json = new Utf8JsonWriter(
            new TextSink(writer),
            new JsonWriterOptions { Encoder = encoder ?? JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        json.WriteStartObject();
        writeFields(json);
        json.WriteEndObject();
    }

    public static void WriteFields(Utf8JsonWriter json, ResultFields result)
    {
        json.WriteString("status", result.Status);
        json.WriteList("moves", result.Moves, move =>
        {
            json.WriteStartObject();
            json.WriteString("block", move.Block);
            json.WriteString("from", move.From);
            json.WriteString("to", move.To);
            if (move.FromPlace is not null || move.ToPlace is not null)
            {
                json.WriteString("fromPlace", move.FromPlace);
                json.WriteString("toPlace", move.ToPlace);
            }
            json.WriteEndObject();
        });
        json.WriteCount("length", result.Length);
        json.WriteCount("lowerBound", result.LowerBound);
        if (result.HasCosts)
        {
            json.WriteList("actions", result.Actions, json.WriteStringValue);
            json.WriteCost("cost", result.Cost);
            json.WriteCost("costBound", result.CostBound);
        }
        json.WriteString("encoding", result.Encoding);
        json.WriteString("solver", result.Solver);
        json.WriteNumber("seconds", Math.Round(result.Elapsed.TotalSeconds, 6));
        json.WriteString("reason", result.Reason);
        json.WriteString("unit", $"{result.Unit.Spell()}s");
        json.WriteString("objective", result.Objective.Spell());
        json.WriteList("schedule", result.Schedule, json.WriteStrings);
        json.WriteCount("stepBound", result.StepBound);
        if (result.Caveat is { } caveat)
            json.WriteString("caveat", caveat);
    }

    public static void WriteCost(this Utf8JsonWriter json, string name, decimal? cost)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(cost is { } known ? Amounts.OfCost(known) : "null");
    }

    public static void WriteCount(this Utf8JsonWriter json, string name, long? count)
    {
        if (count is { } number)
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    /// <summary>A count, seconds, a cost, a text or null.</summary>
    public static void WriteValue(this Utf8JsonWriter json, string name, object? value)
    {
        if (value is long count)
            json.WriteNumber(name, count);
        else if (value is double seconds)
            json.WriteNumber(name, seconds);
        else if (value is decimal cost)
            json.WriteCost(name, cost);
        else
            json.WriteString(name, value as string);
    }

    /// <summary>A list inside a list.</summary>
    public static void WriteStrings(this Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> writeItem)
    {
        if (items is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
        json.WriteEndArray();
    }
}
