using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

internal static class ComparisonCsv
{
    public static void Write(TextWriter writer, IReadOnlyList<RunRow> rows, bool withOptions)
    {
        var columns = ComparisonColumn.Of(rows, withOptions);
        writer.WriteLine(Csv.Row(columns.Select(column => column.Key)));
        foreach (var row in rows)
            writer.WriteLine(
                Csv.Row(columns.Select(column => column.Key == "file" ? Csv.PathCell(row.File) : column.ValueOf(row))));
    }
}
