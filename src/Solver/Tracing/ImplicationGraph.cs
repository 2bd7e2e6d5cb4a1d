using static BlocksPlanner.Solver.Tracing.Diagram;

namespace BlocksPlanner.Solver.Tracing;

/// <summary>
/// The implication graph of a conflict. To the right of the cut are the conflict and the literals that were resolved on.
/// The literals with an arrow across the cut are those that the learned clause denies.
/// </summary>
/// <remarks>
/// A large graph first loses what led to the first UIP. Then the earliest literals on the right share one dashed box, as
/// do those on the left that there is no room for. No later literal causes an earlier one, so no arrow points back.
/// </remarks>
/// <param name="trail">The steps that set the literals which are true.</param>
/// <param name="analysis">The conflict, and its resolution steps.</param>
/// <param name="learning">The step that ends the analysis.</param>
/// <param name="names">Of literals and clauses.</param>
internal sealed class ImplicationGraph(
    List<SolverStep> trail, List<SolverStep> analysis, SolverStep learning, TraceNames names)
{
    private const int MostBoxes = 24, MostRows = 12, Widest = 1500, LongestCaption = 110;

    private readonly Dictionary<Literal, SolverStep> origins = trail.ToDictionary(step => step.Literal);
    private readonly int firstChoice = trail.FindIndex(step => step.Kind != StepKind.Propagate);

    public Diagram Draw()
    {
        SolverStep[] resolved = InOrder(analysis.Skip(1).Select(step => origins[step.Literal]));
        SolverStep[] denied = InOrder(resolved.Append(analysis[0]).SelectMany(CausesOf).Except(resolved));
        List<SolverStep> left = [.. denied];
        for (int at = 0; at < left.Count && left.Count <= MostBoxes; at++)
            left.AddRange([.. CausesOf(left[at]).Except(left)]);

        var diagram = left.Count + resolved.Length < MostBoxes ? Lay(Alone(InOrder(left)), Alone(resolved)) : null;
        bool isWhole = diagram is not null && Fits(diagram);
        for (int kept = Math.Min(MostRows, resolved.Length); diagram is null || (kept >= 0 && !Fits(diagram)); kept--)
            diagram = Lay(Gathered(denied, MostRows - 1), Gathered(resolved, kept));

        Literal[] clause = learning.Clause?.Literals ?? [];
        diagram.Caption.AddRange(Wrap($"Learned L{learning.Clause?.Index + 1}: {names.Clause(clause)}"));
        diagram.Caption.Add("It denies what has an arrow across the cut. A heavy box is a decision or an assumption.");
        if (denied.Length > clause.Length)
            diagram.Caption.Add("It does without the literals that the others imply.");
        if (!isWhole)
            diagram.Caption.Add("The figure is cut: a dashed box stands for several literals, or has causes left out.");
        return diagram;
    }

    private static SolverStep[] InOrder(IEnumerable<SolverStep> steps) => [.. steps.OrderBy(step => step.Position)];

    private static SolverStep[][] Alone(SolverStep[] steps) => [.. steps.Chunk(1)];

    /// <summary>The last few alone, after all the others together.</summary>
    private static SolverStep[][] Gathered(SolverStep[] steps, int alone) =>
        steps.Length <= alone ? Alone(steps) : [steps[..^alone], .. Alone(steps[^alone..])];

    private static bool Fits(Diagram diagram) => new SvgDrawing(diagram).Width <= Widest;

    private static List<string> Wrap(string text)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., var last] && last.Length + word.Length < LongestCaption)
                lines[^1] = $"{last} {word}";
            else
                lines.Add(word);
        }
        return lines;
    }

    /// <summary>Each group of steps is a box, one column past its latest cause.</summary>
    private Diagram Lay(SolverStep[][] left, SolverStep[][] right)
    {
        var diagram = new Diagram();
        Dictionary<SolverStep, int> boxOf = [];
        Array.ForEach(left, Add);
        diagram.Cut = 1 + diagram.Boxes.Select(box => box.Column).DefaultIfEmpty().Max();
        Array.ForEach([.. right, [analysis[0]]], Add);
        return diagram;

        void Add(SolverStep[] group)
        {
            SolverStep[] causes = [.. group.SelectMany(CausesOf).Except(group)];
            int[] sources = [.. causes.Where(boxOf.ContainsKey).Select(cause => boxOf[cause]).Distinct()];
            int column = sources.Select(source => diagram.Boxes[source].Column + 1).Append(diagram.Cut ?? 0).Max();
            var shape = group is not [var only] || !causes.All(boxOf.ContainsKey) ? Shape.Dashed
                : !only.SetsLiteral ? Shape.Filled
                : only.Clause is null ? Shape.Bold
                : Shape.Plain;
            Array.ForEach(group, step => boxOf[step] = diagram.Boxes.Count);
            diagram.Arrows.AddRange(sources.Select(source => new Arrow(source, diagram.Boxes.Count)));
            string[] lines = group is [var step] ? LinesOf(step) : [$"{group.Length:N0} literals"];
            diagram.Boxes.Add(new(lines, shape, column, diagram.Boxes.Count(box => box.Column == column)));
        }
    }

    /// <summary>What is true at the root is left out of the learned clause, and so of the graph.</summary>
    private IEnumerable<SolverStep> CausesOf(SolverStep step) =>
        step.Depth < learning.Depth
            ? []
            : (step.Clause?.Literals ?? []).Except([step.Literal]).Select(each => origins[!each])
                .Where(cause => cause.Depth > 0 || cause.Position >= firstChoice);

    private string[] LinesOf(SolverStep step)
    {
        string reason = step.Clause is { } clause ? names.LabelOf(clause) : step.Depth > 0 ? "decided" : "assumed";
        string mark = step.Literal == learning.Literal ? " (first UIP)" : "";
        return step.SetsLiteral
            ? [names.Spell(step.Literal) + mark, $"level {step.Depth}, {reason}"]
            : ["conflict", reason];
    }
}
