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
            {
                switch (column.ValueOf(row))
                {
                    case long count:
                        json.WriteNumber(column.Key, count);
                        break;
                    case double seconds:
                        json.WriteNumber(column.Key, seconds);
                        break;
                    case decimal cost:
                        json.WriteCost(column.Key, cost);
                        break;
                    case var other:
                        json.WriteString(column.Key, other as string);
                        break;
                }
            }
        });
}
