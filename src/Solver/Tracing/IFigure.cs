namespace BlocksPlanner.Solver.Tracing;

/// <summary>Listens to a solver, and then draws something of what it did.</summary>
internal interface IFigure
{
    /// <summary>Why there is no diagram.</summary>
    string Lack { get; }

    /// <summary>DPLL's search tree, or for CDCL the implication graph of the nth conflict that it learns from.</summary>
    static IFigure For(SolverKind solver, int conflict) =>
        solver.Name == SolverCatalog.Dpll.Name ? new SearchTreeFigure() : new ImplicationFigure(conflict);

    /// <summary>Comes before the steps of each call.</summary>
    void Begin(string question);

    void Hear(SolverStep step, TraceNames names);

    Diagram? Draw();

    /// <summary>Returns why it has written nothing, or null.</summary>
    string? Write(TextWriter writer, bool asDot)
    {
        if (Draw() is not { } diagram)
            return Lack;
        if (asDot)
            diagram.WriteDot(writer);
        else
            new SvgDrawing(diagram).Write(writer);
        return null;
    }
}
