using Spectre.Console;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A comparison as plain text: a table for each problem, and under it why a run proved nothing.</summary>
internal static class ComparisonTable
{
    public static void Write(TextWriter writer, IReadOnlyList<RunRow> rows, bool isWhole)
    {
        foreach (var (index, problem) in rows.GroupBy(row => row.File).Index())
        {
            if (index > 0)
                writer.WriteLine();
            writer.WriteLine(Words.Printable(problem.Key));
            var columns = ComparisonColumn.InTablesOf(problem);
            WriteTable(
                writer,
                columns.Select(column => (column.Heading, column.IsText)),
                problem.Select(row => columns.Select(column => column.Show(row))));
            foreach (var row in problem.Where(row => row.Reason is not null))
                writer.WriteLine($"{Words.Printable(row.Name)}: {row.Reason}");
        }
        if (isWhole && new Summary(rows) is { SaysMore: true } summary)
        {
            writer.WriteLine("\nsummary");
            Write(writer, summary);
        }
    }

    public static void Write(TextWriter writer, Summary summary)
    {
        WriteTable(writer, Summary.Columns, summary.Lines);
        foreach (string note in summary.Notes)
            writer.WriteLine(note);
    }

    private static void WriteTable(
        TextWriter writer, IEnumerable<(string Heading, bool IsText)> columns, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().NoBorder();
        foreach (var (heading, isText) in columns)
            table.AddColumn(new TableColumn(heading) { Alignment = isText ? Justify.Left : Justify.Right, Padding = new(0, 0, 2, 0) });
        foreach (var cells in rows)
            table.AddRow(cells.Select(cell => new Text(cell)));

        // Never wrapped to a window: a number broken across lines is worse than a long line.
        var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 1000;
        console.Write(table);
        foreach (string line in text.ToString().Split('\n').Where(line => line.Trim() != ""))
            writer.WriteLine(line.TrimEnd());
    }
}
