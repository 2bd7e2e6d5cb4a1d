using BlocksPlanner.Cli.Html;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A comparison as a page: each problem's table, with plots for each problem or for the whole set.</summary>
internal static class ComparisonPage
{
    public static void Write(TextWriter writer, IReadOnlyList<ComparisonRow> rows) =>
        Page.Write(writer, "Encodings compared", () =>
        {
            bool isSet = rows.Any(row => row.Blocks is not null);
            if (isSet)
                WriteGrowth(writer, rows);
            foreach (var problem in rows.GroupBy(row => row.Problem.SourceName))
            {
                writer.WriteLine($"<h2>{Page.Text(problem.Key)}</h2>");
                WriteTable(writer, problem);
                if (isSet)
                    continue;
                writer.WriteLine("<div class=\"plots\">");
                if (ComparisonColumn.HaveSteps(problem))
                {
                    BarPlot.Write(writer, "Steps", Bars(problem, Steps));
                    BarPlot.Write(writer, "Length, in moves or actions", Bars(problem, Length));
                }
                BarPlot.Write(writer, "Formula size, in clauses", Bars(problem, Clauses));
                BarPlot.Write(writer, "Time, in milliseconds", Bars(problem, Time));
                writer.WriteLine("</div>");
            }
        });

    private static void WriteGrowth(TextWriter writer, IReadOnlyList<ComparisonRow> rows)
    {
        bool isOneSolver = rows.DistinctBy(row => row.Solver).Count() == 1;
        var runs = rows.ToLookup(row => isOneSolver ? row.Encoding : $"{row.Encoding}, {row.Solver}");
        LinePlot.WriteKey(writer, runs.Select(each => each.Key), ComparisonColumn.HaveSteps(rows));
        writer.WriteLine("<div class=\"plots\">");
        Plot("Time, in milliseconds", Time);
        Plot("Variables", Variables);
        Plot("Clauses", Clauses);
        if (ComparisonColumn.HaveSteps(rows))
        {
            Plot("Steps", Steps);
            Plot("Length, in moves or actions", Length);
        }
        writer.WriteLine("</div>");

        void Plot(string title, Func<ComparisonRow, Measurement> measure) =>
            LinePlot.Write(writer, title, [.. runs.Select(each => Points(each, measure).ToList())]);
    }

    private static Measurement Time(ComparisonRow row) =>
        Measurement.OfEffort(row, result => result.Elapsed.TotalMilliseconds, "N1");

    private static Measurement Variables(ComparisonRow row) =>
        Measurement.OfEffort(row, result => result.Statistics.Variables);

    private static Measurement Clauses(ComparisonRow row) =>
        Measurement.OfEffort(row, result => result.Statistics.Clauses);

    private static Measurement Steps(ComparisonRow row) => Measurement.OfPlan(row, ComparisonColumn.StepsOf);

    private static Measurement Length(ComparisonRow row) => Measurement.OfPlan(row, result => result.Length);

    private static IEnumerable<Point> Points(
        IGrouping<string, ComparisonRow> runs,
        Func<ComparisonRow, Measurement> measure
    )
    {
        foreach (var row in runs)
        {
            if (row is { Blocks: { } size, Problem.SourceName: var file }
                && measure(row) is { Value: { } value } measured)
                yield return new Point(size, value, measured.IsCutShort, $"{runs.Key} on {file}: {measured.Text}");
        }
    }

    private static List<Bar> Bars(IEnumerable<ComparisonRow> rows, Func<ComparisonRow, Measurement> measure) =>
        [.. rows.Select(row => new Bar($"{row.Encoding}, {row.Solver}", measure(row)))];

    private static void WriteTable(TextWriter writer, IEnumerable<ComparisonRow> rows)
    {
        var columns = ComparisonColumn.InTablesOf(rows);
        writer.WriteLine("<div class=\"panel scrolls\"><table>");
        WriteRow("th", column => column.Heading);
        foreach (var row in rows)
            WriteRow("td", column => column.Show(row));
        writer.WriteLine("</table></div>");
        foreach (var row in rows.Where(row => row.Reason is not null))
            writer.WriteLine($"<p class=\"aside\">{Page.Text($"{row.Encoding} with {row.Solver}: {row.Reason}")}</p>");

        void WriteRow(string tag, Func<ComparisonColumn, string> show)
        {
            var cells = columns.Select(column =>
                $"<{tag} data-label=\"{column.Heading}\"{(column.IsText ? "" : " class=\"number\"")}>"
                + $"{Page.Text(show(column))}</{tag}>"
            );
            writer.WriteLine($"<tr>{string.Concat(cells)}</tr>");
        }
    }
}
