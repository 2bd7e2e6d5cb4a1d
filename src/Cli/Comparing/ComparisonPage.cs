using BlocksPlanner.Cli.Html;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A comparison as a page: each problem's table, with plots for each problem or for the whole set.</summary>
internal static class ComparisonPage
{
    public static void Write(TextWriter writer, IReadOnlyList<RunRow> rows, bool isWhole) =>
        Page.Write(writer, "Encodings compared", () =>
        {
            bool isSet = ComparisonPlots.IsSet(rows), hasSteps = ComparisonColumn.HaveSteps(rows);
            string[] ofSet = isSet ? ["time", "variables", "clauses", .. OfPlans(rows)] : [];
            var summary = new Summary(rows);
            bool hasSummary = isWhole && summary.SaysMore;
            if (isSet || hasSummary)
            {
                LinePlot.WriteKey(writer, ComparisonPlots.Of(ComparisonPlots.Cactus, rows).Key.Names, hasSteps);
                WritePlots(writer, rows, hasSummary ? [.. ofSet, ComparisonPlots.Cactus] : ofSet);
            }
            foreach (var problem in rows.GroupBy(row => row.File))
            {
                var columns = ComparisonColumn.InTablesOf(problem);
                WriteTable(
                    writer,
                    problem.Key,
                    [.. columns.Select(column => (column.Heading, column.IsText))],
                    problem.Select(row => columns.Select(column => column.Show(row))),
                    problem.Where(row => row.Reason is not null).Select(row => $"{row.Name}: {row.Reason}"));
                if (!isSet)
                    WritePlots(writer, [.. problem], [.. OfPlans(problem), "clauses", "time"]);
            }
            if (hasSummary)
                WriteTable(writer, "Summary", Summary.Columns, summary.Lines, summary.Notes);
        });

    private static string[] OfPlans(IEnumerable<RunRow> rows) =>
        ComparisonColumn.HaveSteps(rows) ? ["steps", "length"] : [];

    private static void WritePlots(TextWriter writer, IReadOnlyList<RunRow> rows, string[] names)
    {
        writer.WriteLine("<div class=\"plots\">");
        foreach (string name in names)
            ComparisonPlots.Of(name, rows).WriteInPage(writer);
        writer.WriteLine("</div>");
    }

    private static void WriteTable(
        TextWriter writer,
        string title,
        IReadOnlyList<(string Heading, bool IsText)> columns,
        IEnumerable<IEnumerable<string>> rows,
        IEnumerable<string> notes)
    {
        writer.WriteLine($"<h2>{Page.Text(title)}</h2>\n<div class=\"panel scrolls\"><table>");
        WriteRow("th", columns.Select(column => column.Heading));
        foreach (var row in rows)
            WriteRow("td", row);
        writer.WriteLine("</table></div>");
        foreach (string note in notes)
            writer.WriteLine($"<p class=\"aside\">{Page.Text(note)}</p>");

        void WriteRow(string tag, IEnumerable<string> texts)
        {
            var cells = columns.Zip(texts, (column, text) =>
                $"<{tag} data-label=\"{column.Heading}\"{(column.IsText ? "" : " class=\"number\"")}>{Page.Text(text)}</{tag}>");
            writer.WriteLine($"<tr>{string.Concat(cells)}</tr>");
        }
    }
}
