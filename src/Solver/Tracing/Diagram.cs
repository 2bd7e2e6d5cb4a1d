namespace BlocksPlanner.Solver.Tracing;

/// <summary>Boxes on a grid, with arrows from left to right. Nothing in it is told by colour alone.</summary>
internal sealed class Diagram
{
    internal enum Shape
    {
        Plain,

        /// <summary>A heavy border, for a decision or a model.</summary>
        Bold,

        /// <summary>White on black, for a conflict.</summary>
        Filled,

        /// <summary>A dashed border, for what is cut short.</summary>
        Dashed,
    }

    internal sealed record Box(string[] Lines, Shape Shape, int Column, double Row);

    /// <summary>Between two boxes, by their indices.</summary>
    internal sealed record Arrow(int From, int To, string Label = "");

    public List<Box> Boxes { get; } = [];

    public List<Arrow> Arrows { get; } = [];

    /// <summary>Lines of text under it.</summary>
    public List<string> Caption { get; } = [];

    /// <summary>The first column to the right of a dashed line, if there is one.</summary>
    public int? Cut { get; set; }

    /// <summary>For Graphviz, which lays it out anew.</summary>
    public void WriteDot(TextWriter writer)
    {
        writer.WriteLine($"digraph {{\n  rankdir=LR; label={Quote([.. Caption])};\n  node [shape=box];");
        foreach (var (index, box) in Boxes.Index())
        {
            string style = box.Shape switch
            {
                Shape.Bold => ", penwidth=3",
                Shape.Filled => ", style=filled, fillcolor=black, fontcolor=white",
                Shape.Dashed => ", style=dashed",
                _ => "",
            };
            writer.WriteLine($"  n{index} [label={Quote(box.Lines)}{style}];");
        }
        var pastCut = Boxes.Index().Where(each => each.Item.Column >= Cut).Select(each => $"n{each.Index};");
        if (Cut is not null)
            writer.WriteLine($"  subgraph cluster {{ label=\"the cut\"; style=dashed; {string.Join(' ', pastCut)} }}");
        foreach (var (from, to, label) in Arrows)
            writer.WriteLine($"  n{from} -> n{to} [label={Quote(label)}];");
        writer.WriteLine("}");
    }

    /// <summary>Graphviz reads escapes after a backslash, and entities after an ampersand.</summary>
    private static string Quote(params string[] lines)
    {
        var escaped = lines.Select(line => line.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;"));
        return $"\"{string.Join("\\n", escaped)}\"";
    }
}
