namespace BlocksPlanner.Cli.Formats;

/// <summary>A comparison as a JSON array, an object to a line.</summary>
internal static class ComparisonJson
{
    public static void Write(TextWriter writer, IReadOnlyList<ComparisonRow> rows) =>
        writer.WriteLine($"[\n{string.Join(",\n", rows.Select(Object))}\n]");

    private static string Object(ComparisonRow row) =>
        JsonFormat.Object(json =>
        {
            foreach (var column in ComparisonColumn.All)
            {
                switch (column.ValueOf(row))
                {
                    case long count:
                        json.WriteNumber(column.Key, count);
                        break;
                    case double seconds:
                        json.WriteNumber(column.Key, seconds);
                        break;
                    case var other:
                        json.WriteString(column.Key, other as string);
                        break;
                }
            }
        });
}
