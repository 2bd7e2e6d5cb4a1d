namespace BlocksPlanner.Cli.Comparing;

/// <summary>The plots of a comparison, by name: a measure against size for a set, and else a bar for each run.</summary>
internal static class ComparisonPlots
{
    public const string Cactus = "cactus";

    private static readonly OrderedDictionary<string, (string Title, Func<RunRow, Measurement> Of)> Measures = new()
    {
        ["time"] = ("Time, in milliseconds", Time),
        ["variables"] = ("Variables", row => Measurement.OfEffort(row, row.Counts.Variables)),
        ["clauses"] = ("Clauses", row => Measurement.OfEffort(row, row.Counts.Clauses)),
        ["steps"] = ("Steps", row => Measurement.OfPlan(row, row.Steps)),
        ["length"] = ("Length, in moves or actions", row => Measurement.OfPlan(row, row.Outcome?.Length)),
    };

    public static string[] Names => [Cactus, .. Measures.Keys];

    public static bool IsSet(IEnumerable<RunRow> rows) => rows.Any(row => row.Blocks is not null);

    public static Plot Of(string name, IReadOnlyList<RunRow> rows)
    {
        if (name == Cactus)
            return LinePlot.Of(
                "Time for a problem, in milliseconds", "problems solved", SeriesOf(rows, Ranks), isAlwaysLinear: true);
        var (title, measure) = Measures[name];
        if (IsSet(rows))
            return LinePlot.Of(title, "blocks", SeriesOf(rows, runs => BySize(runs, measure)));
        bool isOfOneFile = rows.DistinctBy(row => row.File).Count() == 1;
        return BarPlot.Of(name == "clauses" ? "Formula size, in clauses" : title, [.. rows.Select(row => new Bar(LabelOf(row), measure(row)))]);

        string LabelOf(RunRow row) =>
            $"{(isOfOneFile ? "" : $"{Path.GetFileName(row.File)}: ")}{row.Encoding}, {row.Solver}{(row.Repeat > 1 ? $", {row.Repeat}" : "")}";
    }

    private static Measurement Time(RunRow row) => Measurement.OfEffort(row, 1000 * row.Seconds, "N1");

    private static List<(string, List<Point>)> SeriesOf(
        IReadOnlyList<RunRow> rows, Func<IGrouping<string, RunRow>, IEnumerable<Point>> pointsOf)
    {
        bool isOneSolver = rows.DistinctBy(row => row.Solver).Count() == 1;
        var series = rows.GroupBy(row => isOneSolver ? row.Asked : $"{row.Asked}, {row.Solver}");
        return [.. series.Select(runs => (runs.Key, pointsOf(runs).ToList()))];
    }

    /// <summary>Each repeat ranks its problems by their times, with the unsolved ones last.</summary>
    private static IEnumerable<Point> Ranks(IGrouping<string, RunRow> runs) =>
        from repeat in runs.GroupBy(run => run.Repeat)
        from each in repeat.OrderBy(run => !run.IsSettled).ThenBy(run => run.Seconds).Index()
        let time = each.Item.IsSettled ? Time(each.Item) : new(double.PositiveInfinity, "", IsCutShort: false)
        select PointOf(each.Item, each.Index + 1, time, runs.Key);

    private static IEnumerable<Point> BySize(IGrouping<string, RunRow> runs, Func<RunRow, Measurement> measure) =>
        runs.Where(run => measure(run).Value is not null)
            .Select(run => PointOf(run, (int)(run.Blocks ?? 0), measure(run), runs.Key));

    private static Point PointOf(RunRow run, int across, Measurement measured, string series) =>
        new(across, measured.Value ?? 0, measured.IsCutShort, $"{series} on {run.File}: {measured.Text}");
}
