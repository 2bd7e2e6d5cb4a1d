using System.Security;
using static BlocksPlanner.Solver.Tracing.Diagram;

namespace BlocksPlanner.Solver.Tracing;

/// <summary>A diagram in black and white. Its type is of fixed width, so a box's text gives its size.</summary>
internal sealed class SvgDrawing
{
    private const int FontSize = 15, CharWidth = 9, LineHeight = 19, Padding = 8, Margin = 16;
    private const int RowGap = 22, LeastGap = 64;

    private readonly Diagram diagram;
    private readonly int[] widths, lefts;
    private readonly int rowHeight;

    public SvgDrawing(Diagram diagram)
    {
        this.diagram = diagram;
        var columns = diagram.Boxes.ToLookup(box => box.Column);
        widths = [.. Enumerable.Range(0, columns.Max(each => each.Key) + 1)
            .Select(column => WidthOf(columns[column].SelectMany(box => box.Lines)))];
        lefts = new int[widths.Length];
        for (int column = 0, left = Margin; column < widths.Length; column++)
        {
            var labels = diagram.Arrows.Where(arrow => diagram.Boxes[arrow.To].Column == column);
            int gap = Math.Max(LeastGap, (3 * Padding) + WidthOf(labels.Select(arrow => arrow.Label)));
            lefts[column] = left += column == 0 ? 0 : gap;
            left += widths[column];
        }
        rowHeight = diagram.Boxes.Max(HeightOf) + RowGap;
    }

    /// <summary>In pixels, without the caption.</summary>
    public int Width => lefts[^1] + widths[^1];

    public void Write(TextWriter writer)
    {
        int bottom = diagram.Boxes.Max(MiddleOf) + (rowHeight / 2);
        int width = Math.Max(Width, WidthOf(diagram.Caption)) + Margin;
        int height = bottom + (diagram.Caption.Count * LineHeight) + Margin;
        writer.WriteLine(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
                 font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FontSize}">
            <marker id="head" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="8" markerHeight="8" orient="auto">
            <path d="M0 0L10 5L0 10z"/></marker>
            <rect width="100%" height="100%" fill="white"/>
            """
        );
        if (diagram.Cut is { } cut && lefts[cut] - (LeastGap / 2) is var x)
            writer.WriteLine($"""<path d="M{x} 4V{bottom}" stroke="black" stroke-width="3" stroke-dasharray="9 6"/>""");
        diagram.Arrows.ForEach(arrow => Draw(arrow, writer));
        diagram.Boxes.ForEach(box => Draw(box, writer));
        foreach (var (index, line) in diagram.Caption.Index())
            writer.WriteLine(Text(line, Margin, bottom + ((index + 1) * LineHeight), ""));
        writer.WriteLine("</svg>");
    }

    private static int WidthOf(IEnumerable<string> lines) =>
        (CharWidth * lines.Select(line => line.Length).DefaultIfEmpty().Max()) + (2 * Padding);

    private static int HeightOf(Box box) => (box.Lines.Length * LineHeight) + Padding;

    private static string Text(string text, int x, int y, string attributes) =>
        $"""<text x="{x}" y="{y}"{attributes}>{Escape(text)}</text>""";

    /// <summary>XML does not allow the two characters that Unicode keeps as none.</summary>
    private static string Escape(string text) =>
        SecurityElement.Escape(text).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd');

    private int MiddleOf(Box box) => Margin + (int)((box.Row + 0.5) * rowHeight);

    /// <summary>One that skips a column runs between the rows, so that it seems to touch no box on its way.</summary>
    private void Draw(Arrow arrow, TextWriter writer)
    {
        Box from = diagram.Boxes[arrow.From], to = diagram.Boxes[arrow.To];
        int x = lefts[from.Column] + widths[from.Column], y = MiddleOf(from), end = MiddleOf(to);
        // A lane keeps to its own box's half of the gap, so that arrows from two boxes never merge.
        int lane = y + ((end < y ? -1 : 1) * ((rowHeight / 2) - 2 - (3 * (from.Column % 3))));
        string detour = to.Column == from.Column + 1
            ? ""
            : $"L{lefts[from.Column + 1]} {lane}H{lefts[to.Column - 1] + widths[to.Column - 1]}";
        string path = $"M{x} {y}{detour}L{lefts[to.Column]} {end}";
        writer.WriteLine($"""<path d="{path}" fill="none" stroke="black" marker-end="url(#head)"/>""");
        if (arrow.Label == "")
            return;
        int middle = (x + lefts[to.Column]) / 2, top = (y + end - LineHeight) / 2;
        int width = (CharWidth * arrow.Label.Length) + 4, left = middle - (width / 2);
        writer.WriteLine($"""<rect x="{left}" y="{top}" width="{width}" height="{LineHeight}" fill="white"/>""");
        writer.WriteLine(Text(arrow.Label, middle, top + FontSize, " text-anchor=\"middle\""));
    }

    private void Draw(Box box, TextWriter writer)
    {
        int left = lefts[box.Column], width = widths[box.Column], top = MiddleOf(box) - (HeightOf(box) / 2);
        string style = box.Shape switch
        {
            Shape.Bold => "fill=\"white\" stroke-width=\"3.5\"",
            Shape.Filled => "fill=\"black\"",
            Shape.Dashed => "fill=\"white\" stroke-dasharray=\"4 4\"",
            _ => "fill=\"white\"",
        };
        writer.WriteLine(
            $"""<rect x="{left}" y="{top}" width="{width}" height="{HeightOf(box)}" rx="6" stroke="black" {style}/>""");
        string ink = " text-anchor=\"middle\"" + (box.Shape == Shape.Filled ? " fill=\"white\"" : "");
        foreach (var (index, line) in box.Lines.Index())
            writer.WriteLine(Text(line, left + (width / 2), top + ((index + 1) * LineHeight), ink));
    }
}
