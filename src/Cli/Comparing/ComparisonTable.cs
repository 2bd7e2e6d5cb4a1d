using Spectre.Console;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A comparison as plain text: a table for each problem, and under it why a run proved nothing.</summary>
internal static class ComparisonTable
{
    public static void Write(TextWriter writer, IReadOnlyList<ComparisonRow> rows)
    {
        foreach (var (index, problem) in rows.GroupBy(row => row.Problem.SourceName).Index())
        {
            if (index > 0)
                writer.WriteLine();
            writer.WriteLine(Words.Printable(problem.Key));
            foreach (string line in Render(problem).Split('\n').Where(line => line.Trim() != ""))
                writer.WriteLine(line.TrimEnd());
            foreach (var row in problem.Where(row => row.Reason is not null))
                writer.WriteLine($"{row.Encoding} with {Words.Printable(row.Solver)}: {row.Reason}");
        }
    }

    private static string Render(IEnumerable<ComparisonRow> rows)
    {
        var table = new Table().NoBorder();
        var columns = ComparisonColumn.InTablesOf(rows);
        foreach (var column in columns)
            table.AddColumn(
                new TableColumn(column.Heading)
                {
                    Alignment = column.IsText ? Justify.Left : Justify.Right,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        foreach (var row in rows)
            table.AddRow(columns.Select(column => new Text(column.Show(row))));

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
        return text.ToString();
    }
}
