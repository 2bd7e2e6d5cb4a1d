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

    /// <summary>
    /// A path that starts as a marked cell does is spelled another way, so that the two can be told apart.
    /// </summary>
    public static string PathCell(string path) => path.StartsWith(TextMark) ? $"./{path}" : path;

    /// <summary>Undoes what makes a cell safe: its mark, and the spelling out of control codes.</summary>
    public static string PathIn(string cell)
    {
        string path = cell.StartsWith(TextMark) ? cell[1..] : cell;
        string raw = SpelledOut().Replace(path, code => Restore(code.Value));
        return raw == path || SystemPath.IsFile(path) ? path : raw;

        static string Restore(string code) =>
            Regex.Unescape(code) is var character && Words.Printable(character) == code ? character : code;
    }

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

    [GeneratedRegex(@"\\u[0-9a-f]{4}")]
    private static partial Regex SpelledOut();
}
