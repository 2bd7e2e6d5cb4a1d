using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A comparison as a JSON array, an object to a line.</summary>
internal static class ComparisonJson
{
    public static void Write(TextWriter writer, IReadOnlyList<RunRow> rows, bool withOptions)
    {
        var columns = ComparisonColumn.Of(rows, withOptions);
        writer.WriteLine($"[\n{string.Join(",\n", rows.Select(row => Object(row, columns)))}\n]");
    }

    private static string Object(RunRow row, ComparisonColumn[] columns) =>
        JsonFormat.Object(json =>
        {
            foreach (var column in columns)
                json.WriteValue(column.Key, column.ValueOf(row));
        });
}
