using BlocksPlanner.Logic;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Tracing;

namespace BlocksPlanner.Cli.Formats;

/// <summary>
/// A solver's steps on a formula, in its own names. As in a lecture, each is followed by the clauses that are left, if
/// they are few.
/// </summary>
internal sealed class LogicTrace
{
    private const int MostClausesShown = 16, MostOwnClauses = 200, DeepestIndent = 30;

    private readonly TextWriter writer;
    private readonly List<SolverStep> trail = [];

    public LogicTrace(TextWriter writer, Formula formula)
    {
        var own = TryDistribution(formula);
        (this.writer, Clauses) = (writer, own ?? Tseitin.Convert(formula));
        Names = FormulaFormat.WordsFor(formula, Clauses);
        string size = Clauses.ClauseCount <= MostClausesShown ? Left() : Words.Count(Clauses.ClauseCount, "clause");
        writer.WriteLine($"{(own is null ? "Tseitin's clauses" : "clauses")}: {size}");
    }

    /// <summary>Over the formula's own variables, unless that takes too many.</summary>
    public Cnf Clauses { get; }

    public TraceNames Names { get; }

    public void Write(SolverStep step)
    {
        string indent = new(' ', 2 * Math.Min(step.Indent, DeepestIndent));
        writer.WriteLine(indent + Names.Describe(step));
        step.ApplyTo(trail);
        if (step.SetsLiteral && Clauses.ClauseCount <= MostClausesShown)
            writer.WriteLine($"{indent}  leaves {Left()}");
    }

    private static Cnf? TryDistribution(Formula formula)
    {
        try
        {
            return Distribution.Convert(formula) is { ClauseCount: <= MostOwnClauses } own ? own : null;
        }
        catch (FormulaException)
        {
            return null;
        }
    }

    /// <summary>The clauses that are not true yet, without their false literals.</summary>
    private string Left()
    {
        var set = trail.Select(step => step.Literal).ToHashSet();
        return FormulaFormat.Conjoin(
            from index in Enumerable.Range(0, Clauses.ClauseCount)
            let clause = Clauses[index].ToArray()
            where !set.Overlaps(clause)
            select Names.Clause(clause.Where(literal => !set.Contains(!literal)))
        );
    }
}
