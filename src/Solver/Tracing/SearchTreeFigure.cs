using static BlocksPlanner.Solver.Tracing.Diagram;

namespace BlocksPlanner.Solver.Tracing;

/// <summary>The search tree of DPLL's last call: an arrow for each guess, and a box for what follows from it.</summary>
internal sealed class SearchTreeFigure : IFigure
{
    private sealed class Node(string guess, int width)
    {
        public string Guess => guess;

        /// <summary>About how many characters lie between the figure's left edge and the end of its box.</summary>
        public int Width => width;

        public List<Node> Children { get; } = [];

        /// <summary>The first few that it forces.</summary>
        public List<string> Literals { get; } = [];

        public int Forced { get; set; }

        public string? Conflict { get; set; }

        /// <summary>Whether guesses under it are left out.</summary>
        public bool IsCut { get; set; }
    }

    private const int MostNodes = 25, MostWidth = 170, UsualBoxWidth = 18, MostLiterals = 3, LongestLine = 28;

    /// <summary>From the root to where the search is. A node that is left out is null.</summary>
    private readonly List<Node?> path = [];

    private string question = "";
    private long count, leftOut;

    public string Lack => "the solver was never asked";

    public void Begin(string question)
    {
        (this.question, count, leftOut) = (question, 1, 0);
        path.Clear();
        path.Add(new("", UsualBoxWidth));
    }

    public void Hear(SolverStep step, TraceNames names)
    {
        if (step.Kind is StepKind.Decide or StepKind.Backtrack)
            Branch(step, names);
        else if (path[^1] is not { } node)
            return;
        else if (step is { Kind: StepKind.Conflict, Clause: { } clause })
            node.Conflict = names.LabelOf(clause);
        else if (++node.Forced <= MostLiterals)
            node.Literals.Add(names.Spell(step.Literal));
    }

    public Diagram? Draw()
    {
        if (path is not [{ } root, ..])
            return null;
        var (diagram, leaves) = (new Diagram(), 0);
        Place(root, 0);
        string title = question == "" ? "DPLL" : $"DPLL, {question}";
        diagram.Caption.Add($"{title}. An arrow is a guess, and a box has what follows from it.");
        if (leftOut > 0)
            diagram.Caption.Add($"The figure is cut: {leftOut:N0} more guesses lie under the dashed boxes.");
        return diagram;

        int Place(Node node, int column)
        {
            int[] children = [.. node.Children.Select(child => Place(child, column + 1))];
            double row = children is [] ? leaves++ : children.Average(child => diagram.Boxes[child].Row);
            var shape = node.IsCut ? Shape.Dashed : node.Conflict is null ? Shape.Plain : Shape.Filled;
            diagram.Boxes.Add(
                new([.. LinesOf(node).DefaultIfEmpty(column == 0 ? "start" : "nothing")], shape, column, row));
            int own = diagram.Boxes.Count - 1;
            diagram.Arrows.AddRange(children.Zip(node.Children, (index, child) => new Arrow(own, index, child.Guess)));
            return own;
        }
    }

    private static IEnumerable<string> LinesOf(Node node)
    {
        string all = string.Join(", ", node.Literals);
        if (node.Forced > 0)
            yield return node.Forced <= MostLiterals && all.Length <= LongestLine ? all : $"{node.Forced:N0} literals";
        if (node.Conflict is { } clause)
            yield return $"conflict: {clause}";
        else if (node is { Children: [], IsCut: false })
            yield return "no conflict";
    }

    private void Branch(SolverStep step, TraceNames names)
    {
        path.RemoveRange(step.Depth, path.Count - step.Depth);
        if (path[^1] is { } parent && count < MostNodes && parent.Width + UsualBoxWidth < MostWidth)
        {
            string guess = names.Spell(step.Literal);
            parent.Children.Add(new(guess, parent.Width + guess.Length + UsualBoxWidth));
            path.Add(parent.Children[^1]);
            count++;
            return;
        }
        path[^1]?.IsCut = true;
        path.Add(null);
        leftOut++;
    }
}
