using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Tracing;

namespace BlocksPlanner.Planning.Teaching;

/// <summary>
/// Writes a solver's steps, call by call. A summary keeps the last few of a run of propagations, the first lines of a
/// call, and the steps of the first calls; it counts what it leaves out.
/// </summary>
internal sealed class TraceWriter(TextWriter writer, bool isWhole)
{
    private const int KeptOfRun = 3, MostLines = 24, MostCalls = 12, DeepestIndent = 30;

    private readonly Queue<SolverStep> run = [];
    private long leftOut;
    private int lines;
    private StepKind? lastKind;

    /// <summary>Set to listen for a figure too: the conflict that one of CDCL shows.</summary>
    public int? Conflict { get; set; }

    public IFigure? Figure { get; private set; }

    public int Calls { get; private set; }

    private bool IsFull => !isWhole && (lines >= MostLines || Calls > MostCalls);

    /// <summary>It counts as one that does not learn, so that a search asks it every question to the end.</summary>
    public SolverKind Tracing(SolverKind kind)
    {
        Figure ??= Conflict is { } conflict ? IFigure.For(kind, conflict) : null;
        return new(kind.Name, () => new TracedSolver(kind, this));
    }

    public void Begin(string question, Cnf formula)
    {
        (lines, lastKind, Calls) = (0, null, Calls + 1);
        Figure?.Begin(question);
        writer.WriteLine(
            $"{question}: {Words.Count(formula.VariableCount, "variable")}, "
                + Words.Count(formula.ClauseCount, "clause")
        );
    }

    public void Write(SolverStep step, TraceNames names)
    {
        Figure?.Hear(step, names);
        lastKind = step.Kind;
        if (IsFull)
            leftOut++;
        else if (!isWhole && step.Kind is StepKind.Propagate or StepKind.Pure)
        {
            run.Enqueue(step);
            if (run.Count > KeptOfRun && run.TryDequeue(out _))
                leftOut++;
        }
        else
        {
            WriteRun(names);
            WriteLine(step, names.Describe(step));
        }
    }

    /// <summary>A solver may refuse an assumption that is false already, and then it meets no conflict.</summary>
    public void End(Answer answer, SolverStatistics counts, IReadOnlyList<Literal> failed, TraceNames names)
    {
        WriteRun(names);
        if (answer == Answer.Unsatisfiable && lastKind != StepKind.Conflict && !IsFull && failed is [var assumed])
            writer.WriteLine($"  cannot assume {names.Spell(assumed)}, which is false already");
        if (leftOut > 0)
            writer.WriteLine($"  … {Words.Count(leftOut, "more step")}; --trace-all shows them");
        leftOut = 0;
        writer.WriteLine(
            $"  {answer.ToString().ToLowerInvariant()} after {Words.Count(counts.Decisions, "decision")}, "
                + $"{Words.Count(counts.Propagations, "propagation")} and {Words.Count(counts.Conflicts, "conflict")}"
        );
        writer.Flush();
    }

    private void WriteRun(TraceNames names)
    {
        if (leftOut > 0 && run.TryPeek(out var first))
        {
            WriteLine(first, $"… {Words.Count(leftOut, "more step")}");
            leftOut = 0;
        }
        while (run.TryDequeue(out var step))
            WriteLine(step, names.Describe(step));
    }

    private void WriteLine(SolverStep step, string text)
    {
        lines++;
        writer.WriteLine($"{new string(' ', 2 + (2 * Math.Min(step.Indent, DeepestIndent)))}{text}");
    }
}
