using System.Globalization;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Cli.Formats;

/// <summary>CSV in which a row is one line, and no text can be taken for a formula.</summary>
internal static partial class Csv
{
    /// <summary>In front of a cell, it tells a spreadsheet that the rest is text.</summary>
    public const char TextMark = '\'';

    public static string Row(IEnumerable<object?> values) => string.Join(',', values.Select(Cell));

    /// <summary>The cells of a line, without their quotes; none if it is no row.</summary>
    public static string[] Split(string line) =>
        [
            .. RowPattern()
                .Match(line + ",")
                .Groups["cell"]
                .Captures.Select(cell => cell.Value.Replace("\"\"", "\"", StringComparison.Ordinal)),
        ];

    private static string Cell(object? value)
    {
        if (value is double seconds)
            return seconds.ToString("0.######", CultureInfo.InvariantCulture);
        if (value is decimal cost)
            return Amounts.OfCost(cost);
        if (value is not string text)
            return $"{value}";

        text = Words.Printable(text);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = TextMark + text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    [GeneratedRegex("""\A(?>"(?<cell>([^"]|"")*)",|(?<cell>[^",]*),)+\z""")]
    private static partial Regex RowPattern();
}
