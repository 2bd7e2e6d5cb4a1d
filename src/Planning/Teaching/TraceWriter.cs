using BlocksPlanner.Encodings.Annotation;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dpll;

namespace BlocksPlanner.Planning.Teaching;

/// <summary>
/// Writes the steps of DPLL, call by call. A summary keeps the last few of a run of propagations, the first lines of a
/// call, and the steps of the first calls; it counts what it leaves out.
/// </summary>
internal sealed class TraceWriter(TextWriter writer, bool isWhole)
{
    private const int KeptOfRun = 3, MostLines = 24, MostCalls = 12, DeepestIndent = 30;

    private readonly Queue<DpllStep> run = [];
    private long leftOut;
    private int lines;

    public int Calls { get; private set; }

    public SolverKind Solver => SolverCatalog.Dpll with { Create = () => new TracedSolver(this) };

    private bool IsFull => !isWhole && (lines >= MostLines || Calls > MostCalls);

    public void Begin(string question, Cnf formula)
    {
        (lines, Calls) = (0, Calls + 1);
        writer.WriteLine(
            $"{question}: {Words.Count(formula.VariableCount, "variable")}, "
                + Words.Count(formula.ClauseCount, "clause")
        );
    }

    public void Write(DpllStep step, NamedFormula names)
    {
        if (IsFull)
            leftOut++;
        else if (!isWhole && step.Action is DpllAction.Propagate or DpllAction.Pure)
        {
            run.Enqueue(step);
            if (run.Count > KeptOfRun && run.TryDequeue(out _))
                leftOut++;
        }
        else
        {
            WriteRun(names);
            WriteLine(step, Describe(step, names));
        }
    }

    public void End(Answer answer, SolverStatistics counts, NamedFormula names)
    {
        WriteRun(names);
        if (leftOut > 0)
            writer.WriteLine($"  … {Words.Count(leftOut, "more step")}; --trace-all shows them");
        leftOut = 0;
        writer.WriteLine(
            $"  {answer.ToString().ToLowerInvariant()} after {Words.Count(counts.Decisions, "decision")}, "
                + $"{Words.Count(counts.Propagations, "propagation")} and {Words.Count(counts.Conflicts, "conflict")}"
        );
        writer.Flush();
    }

    private static string Describe(DpllStep step, NamedFormula names)
    {
        return step.Action switch
        {
            DpllAction.Assume => $"assume {names.Spell(step.Literal)}",
            DpllAction.Decide => $"decide {names.Spell(step.Literal)}",
            DpllAction.Pure => $"pure {names.Spell(step.Literal)}",
            DpllAction.Propagate => $"propagate {names.Spell(step.Literal)}, by {Reason()}",
            DpllAction.Conflict => $"conflict in {Reason()}",
            _ => $"backtrack, and try {names.Spell(step.Literal)}",
        };

        string Reason() => $"{names.AxiomOf(step.Clause).Name}: {names.Spell(step.Clause)}";
    }

    private void WriteRun(NamedFormula names)
    {
        if (leftOut > 0 && run.TryPeek(out var first))
        {
            WriteLine(first, $"… {Words.Count(leftOut, "more step")}");
            leftOut = 0;
        }
        while (run.TryDequeue(out var step))
            WriteLine(step, Describe(step, names));
    }

    private void WriteLine(DpllStep step, string text)
    {
        lines++;
        writer.WriteLine($"{new string(' ', 2 + (2 * Math.Min(step.Indent, DeepestIndent)))}{text}");
    }
}
