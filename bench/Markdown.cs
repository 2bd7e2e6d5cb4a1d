namespace BlocksPlanner.Bench;

/// <summary>The tables of a report.</summary>
internal static class Markdown
{
    public static void WriteHeading(this TextWriter report, params string[] names)
    {
        report.WriteRow(names);
        report.WriteRow([.. names.Select(_ => "---")]);
    }

    public static void WriteRow(this TextWriter report, params string[] cells) =>
        report.WriteLine($"| {string.Join(" | ", cells)} |");
}
