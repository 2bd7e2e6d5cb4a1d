using BlocksPlanner.Answers.English;

namespace BlocksPlanner.Answers.Finding;

/// <summary>A Markdown table whose header says which column holds which part of a step.</summary>
internal static class Table
{
    private static readonly string[] Columns =
        ["action", "operator", "move", "block", "object", "from", "source", "to", "onto", "target", "destination"];

    /// <summary>Turns each row of such a table into an item of a list.</summary>
    public static List<AnswerLine> ToLists(List<AnswerLine> lines, Lexicon lexicon)
    {
        string?[]? keys = null;
        for (int at = 0; at < lines.Count; at++)
        {
            if (lines[at].Row?.Trim().Trim('|').Split('|', StringSplitOptions.TrimEntries) is not { } cells)
                keys = null;
            else if (keys is null)
                keys = Array.ConvertAll(cells, KeyOf);
            else if (keys.Any(key => key is not null))
                lines[at] = AsItem(lines[at], keys.Zip(cells), lexicon);
        }
        return lines;
    }

    private static string? KeyOf(string header) =>
        header.ToLowerInvariant().Split(' ', '/') is [var first, ..] words && Columns.Contains(first)
            ? first + (words is [_, "stack" or "place" or "peg"] ? words[1] : "")
            : null;

    private static AnswerLine AsItem(AnswerLine row, IEnumerable<(string? Key, string Value)> cells, Lexicon lexicon)
    {
        // A column "Move" may hold just the row's number.
        var parts = cells.Where(cell =>
            cell.Key is not null && cell.Value.Any(char.IsLetterOrDigit)
            && !(cell.Key is "move" && cell.Value.All(char.IsDigit)));
        string step = ItemReader.SentenceOf([.. parts.Select(cell => (cell.Key!, cell.Value))], lexicon);
        return row with { Text = step, IsHeading = false, IsBullet = row.Ordinal is null };
    }
}
