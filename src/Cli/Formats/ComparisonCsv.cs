using System.Globalization;

namespace BlocksPlanner.Cli.Formats;

/// <summary>A comparison as CSV, in which no text can be taken for a formula.</summary>
internal static class ComparisonCsv
{
    public static void Write(TextWriter writer, IReadOnlyList<ComparisonRow> rows)
    {
        var columns = ComparisonColumn.Of(rows);
        writer.WriteLine(string.Join(',', columns.Select(column => column.Key)));
        foreach (var row in rows)
            writer.WriteLine(string.Join(',', columns.Select(column => Cell(column.ValueOf(row)))));
    }

    public static string Cell(object? value)
    {
        if (value is double seconds)
            return seconds.ToString("0.######", CultureInfo.InvariantCulture);
        if (value is decimal cost)
            return Amounts.OfCost(cost);
        if (value is not string text)
            return $"{value}";

        text = Words.Printable(text);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
