using BlocksPlanner.Cli.Html;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A plot in SVG, for the page of a comparison or for a file of its own.</summary>
/// <param name="Title">What it shows, on a logarithmic scale.</param>
/// <param name="Width">Of the drawing.</param>
/// <param name="Height">Of the drawing.</param>
/// <param name="Draw">Writes its elements.</param>
internal sealed record Plot(string Title, int Width, int Height, Action<TextWriter> Draw)
{
    private const int TitleHeight = 28, LineHeight = 18, LetterWidth = 8, Margin = 10;

    /// <summary>The page's rules for plots, without the variables that programs for print do not know.</summary>
    private const string Style = """
        text { font: 13px sans-serif; fill: #1c1f24; transform: translateY(4px); }
        line { stroke: #d9dbde; }
        .title { font-weight: bold; } .tick { text-anchor: middle; } .axis, .value { text-anchor: end; }
        .series polyline { fill: none; stroke: currentColor; stroke-width: 2; }
        .series path { fill: currentColor; stroke: currentColor; stroke-width: 1.5; }
        .series path.cut-short { fill: white; }
        .bar { fill: #2563c9; } .bar.cut-short { fill-opacity: 0.3; }
        """;

    /// <summary>The name of each series, and a remark on them. A page has one key for all its plots.</summary>
    public (IReadOnlyList<string> Names, string? Remark) Key { get; init; } = ([], null);

    public void WriteInPage(TextWriter writer)
    {
        writer.WriteLine(
            $"<figure class=\"panel\"><figcaption>{Title} <span class=\"aside\">(log scale)</span></figcaption>");
        writer.WriteLine($"<svg class=\"plot\" viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{Title}\">");
        Draw(writer);
        writer.WriteLine("</svg></figure>");
    }

    public void WriteFile(TextWriter writer)
    {
        List<string> lines = [.. Key.Names, .. Key.Remark is null ? [] : (string[])[Key.Remark]];
        int width = Key.Names.Select(name => (4 * Margin) + (LetterWidth * name.Length)).Append(Width).Max() + Margin;
        int height = TitleHeight + Height + (LineHeight * lines.Count) + Margin;
        writer.WriteLine($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">");
        writer.WriteLine($"<style>\n{Style}\n</style>\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>");
        WriteText(writer, Margin, TitleHeight / 2, "title", $"{Title} (log scale)");
        writer.WriteLine($"<g transform=\"translate(0 {TitleHeight})\">");
        Draw(writer);
        foreach (var (index, line) in lines.Index())
        {
            int y = Height + (LineHeight * index) + (LineHeight / 2);
            if (index < Key.Names.Count)
                writer.WriteLine(LinePlot.Marker(index, 2 * Margin, y));
            WriteText(writer, 3 * Margin, y, "label", line);
        }
        writer.WriteLine("</g>\n</svg>");
    }

    public static void WriteText(TextWriter writer, int x, int y, string kind, string text) =>
        writer.WriteLine($"<text class=\"{kind}\" x=\"{x}\" y=\"{y}\">{Page.Text(text)}</text>");
}
