using static BlocksPlanner.Solver.Tracing.Diagram;

namespace BlocksPlanner.Solver.Tracing;

/// <summary>
/// The implication graph of one conflict of CDCL. To the right of the cut are the conflict and the literals that were
/// resolved on. The literals with an arrow across the cut are those that the learned clause denies.
/// </summary>
/// <param name="wanted">Which of the conflicts that a clause is learned from, from 1.</param>
internal sealed class ImplicationFigure(int wanted) : IFigure
{
    private const int MostBoxes = 24, LongestCaption = 110;

    private readonly List<SolverStep> trail = [], analysis = [];
    private Diagram? drawn;
    private int learned;

    public string Lack =>
        learned == 0 ? "the solver learned no clause" : $"the solver learned from only {learned:N0} of its conflicts";

    public void Begin(string question) { }

    public void Hear(SolverStep step, TraceNames names)
    {
        step.ApplyTo(trail);
        if (step.Kind == StepKind.Conflict)
            analysis.Clear();
        if (step.Kind is StepKind.Conflict or StepKind.Resolve)
            analysis.Add(step);
        if (step.Kind == StepKind.Learn && ++learned == wanted)
            drawn = Draw(step, names);
    }

    public Diagram? Draw() => drawn;

    private Diagram Draw(SolverStep learning, TraceNames names)
    {
        var origins = trail.ToDictionary(step => step.Literal);
        HashSet<Literal> resolved = [.. analysis.Skip(1).Select(step => step.Literal)];
        Literal[] inClause = [.. (analysis is [_] ? analysis[0].Clause?.Literals ?? [] : analysis[^1].Result)];

        // Backwards from the conflict, which has no literal, as far as the decision of its level.
        List<SolverStep> shown = [analysis[0]];
        for (int at = 0; at < shown.Count; at++)
            shown.AddRange([.. CausesOf(shown[at]).ExceptBy(shown.Select(step => step.Literal), step => step.Literal)]);
        int leftOut = Math.Max(0, shown.Count - MostBoxes);
        shown = [.. shown.Take(MostBoxes).Skip(1).OrderBy(step => step.Position), analysis[0]];

        var diagram = new Diagram();
        Dictionary<Literal, int> boxOf = [];
        foreach (var step in shown.OrderBy(IsPastCut))
        {
            diagram.Cut ??= IsPastCut(step) ? 1 + diagram.Boxes.Select(box => box.Column).DefaultIfEmpty().Max() : null;
            int[] causes =
                [.. CausesOf(step).Select(cause => cause.Literal).Where(boxOf.ContainsKey).Select(each => boxOf[each])];
            int column = causes.Select(cause => diagram.Boxes[cause].Column + 1).Append(diagram.Cut ?? 0).Max();
            var shape = !step.SetsLiteral ? Shape.Filled
                : causes.Length < CausesOf(step).Count() ? Shape.Dashed
                : step.Clause is null ? Shape.Bold
                : Shape.Plain;
            boxOf[step.Literal] = diagram.Boxes.Count;
            diagram.Arrows.AddRange(causes.Select(cause => new Arrow(cause, boxOf[step.Literal])));
            diagram.Boxes.Add(new(LinesOf(step), shape, column, diagram.Boxes.Count(box => box.Column == column)));
        }

        string clause = names.Clause(learning.Clause?.Literals ?? []);
        diagram.Caption.AddRange(
            $"Learned L{wanted}: {clause}".Chunk(LongestCaption).Select(line => new string(line)));
        diagram.Caption.Add("It denies what has an arrow across the cut. A heavy box is a decision or an assumption.");
        if (inClause.Count(literal => IsShown(origins[!literal])) > learning.Clause?.Literals.Length)
            diagram.Caption.Add("It does without the literals that the others imply.");
        if (leftOut > 0)
            diagram.Caption.Add($"The figure is cut: {leftOut:N0} more literals lie behind the dashed boxes.");
        return diagram;

        bool IsPastCut(SolverStep step) => !step.SetsLiteral || resolved.Contains(step.Literal);

        // What is true at the root is left out of the learned clause, and so of the graph.
        bool IsShown(SolverStep step) =>
            step.Depth > 0 || step.Position >= trail.FindIndex(each => each.Kind != StepKind.Propagate);

        IEnumerable<SolverStep> CausesOf(SolverStep step) =>
            step.Depth < learning.Depth
                ? []
                : (step.Clause?.Literals ?? []).Except([step.Literal]).Select(each => origins[!each]).Where(IsShown);

        string[] LinesOf(SolverStep step)
        {
            string reason = step.Clause is { } clause ? names.LabelOf(clause) : step.Depth > 0 ? "decided" : "assumed";
            string mark = step.Literal == learning.Literal ? " (first UIP)" : "";
            return step.SetsLiteral
                ? [names.Spell(step.Literal) + mark, $"level {step.Depth}, {reason}"]
                : ["conflict", reason];
        }
    }
}
