using System.Globalization;

namespace BlocksPlanner.Cli.Comparing;

internal sealed record Bar(string Label, Measurement Measured);

/// <summary>Horizontal bars in SVG, on a logarithmic scale: encodings differ by orders of magnitude.</summary>
internal static class BarPlot
{
    /// <summary>
    /// It is as narrow as a phone, so that its text is never scaled down much. A label is above its bar.
    /// </summary>
    private const int Width = 320, Left = 14, Length = 290, RowHeight = 34, LabelHeight = 18, AxisHeight = 22;

    public static Plot Of(string title, IReadOnlyList<Bar> bars) =>
        new(title, Width, (bars.Count * RowHeight) + AxisHeight, writer => Draw(writer, bars));

    private static void Draw(TextWriter writer, IReadOnlyList<Bar> bars)
    {
        double[] values = [.. bars.Select(bar => bar.Measured.Value ?? 0).Where(each => each > 0).DefaultIfEmpty(1)];
        int lowest = (int)Math.Floor(Math.Log10(values.Min() / 2));
        int highest = (int)Math.Ceiling(Math.Log10(values.Max()));
        int bottom = bars.Count * RowHeight;

        for (int power = lowest; power <= highest; power++)
        {
            int x = Left + LengthOf(Math.Pow(10, power));
            writer.WriteLine($"<line x1=\"{x}\" x2=\"{x}\" y2=\"{bottom}\"/>");
            Plot.WriteText(writer, x, bottom + (AxisHeight / 2), "tick", Tick(power));
        }
        foreach (var (index, (label, measured)) in bars.Index())
        {
            int y = index * RowHeight, length = LengthOf(measured.Value ?? 0);
            string kind = measured.IsCutShort ? "bar cut-short" : "bar";
            writer.WriteLine(
                $"<rect class=\"{kind}\" x=\"{Left}\" y=\"{y + LabelHeight}\" width=\"{length}\" height=\"12\"/>"
            );
            Plot.WriteText(writer, Left + 2, y + (LabelHeight / 2), "label", label);
            Plot.WriteText(writer, Width - 2, y + (LabelHeight / 2), "value", measured.Text);
        }

        int LengthOf(double value) => value > 0 ? (int)(Length * (Math.Log10(value) - lowest) / (highest - lowest)) : 0;
    }

    public static string Tick(int power) =>
        power switch
        {
            >= 6 => $"{Tick(power - 6)}M",
            >= 3 => $"{Tick(power - 3)}k",
            _ => Math.Pow(10, power).ToString("0.######", CultureInfo.InvariantCulture),
        };
}
