using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A comparison as a JSON array, an object to a line.</summary>
internal static class ComparisonJson
{
    public static void Write(TextWriter writer, IReadOnlyList<ComparisonRow> rows)
    {
        var columns = ComparisonColumn.Of(rows);
        writer.WriteLine($"[\n{string.Join(",\n", rows.Select(row => Object(row, columns)))}\n]");
    }

    private static string Object(ComparisonRow row, ComparisonColumn[] columns) =>
        JsonFormat.Object(json =>
        {
            foreach (var column in columns)
                json.WriteValue(column.Key, column.ValueOf(row));
        });
}
