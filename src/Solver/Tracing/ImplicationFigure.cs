namespace BlocksPlanner.Solver.Tracing;

/// <summary>Follows CDCL up to one conflict, and draws its <see cref="ImplicationGraph"/>.</summary>
/// <param name="wanted">Which of the conflicts that a clause is learned from, from 1.</param>
internal sealed class ImplicationFigure(int wanted) : IFigure
{
    private readonly List<SolverStep> trail = [], analysis = [];
    private Diagram? drawn;
    private int learned;

    public string Lack =>
        learned == 0
            ? "the solver learned no clause. The solver dpll always has a search tree to draw"
            : $"the last clause that the solver learned is L{learned}";

    public void Begin(string question) { }

    public void Hear(SolverStep step, TraceNames names)
    {
        step.ApplyTo(trail);
        if (step.Kind == StepKind.Conflict)
            analysis.Clear();
        if (step.Kind is StepKind.Conflict or StepKind.Resolve)
            analysis.Add(step);
        if (step.Kind == StepKind.Learn && ++learned == wanted)
            drawn = new ImplicationGraph(trail, analysis, step, names).Draw();
    }

    public Diagram? Draw() => drawn;
}
