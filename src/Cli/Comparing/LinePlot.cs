using BlocksPlanner.Cli.Html;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>
/// One run. If it was cut short, its value is only a bound. An infinite one counts only for the median.
/// </summary>
internal sealed record Point(int Size, double Value, bool IsCutShort, string Label);

/// <summary>
/// Lines in SVG, of a measure on a logarithmic scale against a number of blocks or problems. A line goes through the
/// median at each number, and has its own colour and shape of marker.
/// </summary>
internal static class LinePlot
{
    private const int Width = 440, Height = 330, Left = 46, Right = Width - 18, Top = 12, Bottom = Height - 44;

    /// <summary>Sizes that are spread wider than this get a logarithmic scale too.</summary>
    private const int WidestLinear = 12, MostTicks = 8;

    /// <summary>
    /// The page makes a colour of the hue, for a light or a dark ground. A file has it as it is on white.
    /// </summary>
    private static readonly (int Hue, string OnWhite)[] Colours =
    [
        (215, "#1a59b3"), (25, "#b3591a"), (140, "#1ab34d"), (290, "#991ab3"), (350, "#b31a33"), (180, "#1ab3b3"),
        (55, "#b3a61a"), (255, "#401ab3"),
    ];

    private static readonly string[] Markers =
    [
        "m-4,0 a4,4 0 1 0 8,0 a4,4 0 1 0 -8,0",
        "m-3.5,-3.5 h7 v7 h-7 z",
        "m0,-4.5 l4.5,8 h-9 z",
        "m0,-5 l5,5 l-5,5 l-5,-5 z",
        "m0,4.5 l4.5,-8 h-9 z",
    ];

    public static void WriteKey(TextWriter writer, IEnumerable<string> names, bool hasPlans)
    {
        writer.WriteLine("<p class=\"key\">");
        foreach (var (index, name) in names.Index())
        {
            writer.WriteLine(
                $"<span><svg viewBox=\"-6 -6 12 12\" {Series(index)}><path d=\"M0,0 {MarkerOf(index)}\"/></svg> "
                    + $"{Page.Text(name)}</span>"
            );
        }
        string plans = hasPlans ? " Its steps and length might lie lower." : "";
        writer.WriteLine(
            $"<span class=\"aside\">A hollow mark reached its limit, and would lie higher.{plans}</span></p>"
        );
    }

    public static string Marker(int index, int x, int y) =>
        $"<g {Series(index)}><path d=\"M{x},{y} {MarkerOf(index)}\"/></g>";

    /// <param name="title">Of the measure.</param>
    /// <param name="across">What the other axis counts.</param>
    /// <param name="series">Each with its name.</param>
    /// <param name="isAlwaysLinear">Whether that axis stays linear, however wide its range.</param>
    public static Plot Of(
        string title, string across, List<(string Name, List<Point> Points)> series, bool isAlwaysLinear = false) =>
        new(title, Width, Height, writer => Draw(writer, across, series.ConvertAll(each => each.Points), isAlwaysLinear))
        {
            Key = (
                series.ConvertAll(each => each.Name),
                series.Exists(each => each.Points.Exists(point => point.IsCutShort))
                    ? "A hollow mark reached its limit."
                    : null),
        };

    private static void Draw(TextWriter writer, string across, List<List<Point>> series, bool isAlwaysLinear)
    {
        Point[] all = [.. series.SelectMany(points => points).Where(IsDrawn).DefaultIfEmpty(new Point(1, 1, false, ""))];
        double[] values = [.. all.Select(point => point.Value).Where(value => value > 0).DefaultIfEmpty(1)];
        bool hasZero = all.Any(point => point.Value <= 0);
        int lowest = (int)Math.Floor(Math.Log10(values.Min())) - (hasZero ? 1 : 0);
        int highest = Math.Max(lowest + 1, (int)Math.Ceiling(Math.Log10(values.Max())));
        int smallest = all.Min(point => point.Size), largest = all.Max(point => point.Size);
        bool isLinear = isAlwaysLinear || largest <= WidestLinear * smallest || smallest == 0;

        for (int power = lowest; power <= highest; power++)
        {
            int y = Y(Math.Pow(10, power));
            writer.WriteLine($"<line x1=\"{Left}\" x2=\"{Right}\" y1=\"{y}\" y2=\"{y}\"/>");
            Plot.WriteText(writer, Left - 8, y, "axis", hasZero && power == lowest ? "0" : BarPlot.Tick(power));
        }
        int lastTick = -Width;
        foreach (int size in all.Select(point => point.Size).Distinct().Order())
        {
            if (X(size) - lastTick >= (Right - Left) / (MostTicks + 4))
                Plot.WriteText(writer, lastTick = X(size), Bottom + 14, "tick", $"{size}");
        }
        Plot.WriteText(writer, (Left + Right) / 2, Bottom + 33, "tick", isLinear ? across : $"{across} (log scale)");
        foreach (var (index, points) in series.Index())
            WriteSeries(index, points);

        double Along(int size) => isLinear ? size : Math.Log(size);

        int X(int size) =>
            (int)double.Lerp(
                Left + 8,
                Right - 8,
                largest == smallest ? 0.5 : (Along(size) - Along(smallest)) / (Along(largest) - Along(smallest))
            );

        int Y(double value) =>
            value <= 0 ? Bottom : (int)double.Lerp(Bottom, Top, (Math.Log10(value) - lowest) / (highest - lowest));

        void WriteSeries(int index, List<Point> points)
        {
            var medians =
                from size in points.GroupBy(point => point.Size, point => point.Value)
                let sorted = size.Order().ToList()
                let median = (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2
                where double.IsFinite(median)
                select $"{X(size.Key)},{Y(median)}";
            writer.WriteLine($"<g {Series(index)}><polyline points=\"{string.Join(' ', medians)}\"/>");
            foreach (var (size, value, isCutShort, label) in points.Where(IsDrawn))
            {
                writer.WriteLine(
                    $"<path {(isCutShort ? "class=\"cut-short\" " : "")}d=\"M{X(size)},{Y(value)} {MarkerOf(index)}\">"
                        + $"<title>{Page.Text(label)}</title></path>"
                );
            }
            writer.WriteLine("</g>");
        }
    }

    private static bool IsDrawn(Point point) => double.IsFinite(point.Value);

    private static string Series(int index)
    {
        var (hue, onWhite) = Colours[index % Colours.Length];
        return $"class=\"series\" style=\"--hue: {hue}\" color=\"{onWhite}\"";
    }

    private static string MarkerOf(int index) => Markers[index % Markers.Length];
}
