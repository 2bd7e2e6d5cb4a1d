using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;
using BlocksPlanner.Solver.Tracing;

namespace BlocksPlanner.Cli.Formats;

/// <summary>The SAT competition's <c>c</c>, <c>s</c> and <c>v</c> lines.</summary>
internal sealed class SatFormat(TextWriter writer, DimacsFile dimacs)
{
    private const int LiteralsPerLine = 10, DeepestIndent = 30;

    private readonly Dictionary<int, string> labels = dimacs.Names.DistinctBy(each => each.Variable)
        .ToDictionary(each => each.Variable.Variable, each => Words.Printable(each.Name));

    /// <summary>The file's numbers, or the names that were read from its comments.</summary>
    public TraceNames Names =>
        field ??= new(
            Spell,
            index => $"clause {index + 1} {Names.Clause(dimacs.Formula[index].ToArray())}",
            literals => $"({string.Join(' ', literals)})"
        );

    /// <summary>An outside solver has no statistics.</summary>
    public static string Describe(SolverStatistics? statistics, TimeSpan elapsed) =>
        statistics is var (decisions, conflicts, propagations)
            ? $"c {decisions} decisions, {conflicts} conflicts, {propagations} propagations, {Amounts.OfTime(elapsed)}"
            : $"c {Amounts.OfTime(elapsed)}";

    public void WriteAnswer(Answer answer, Func<Literal, bool> isTrue)
    {
        writer.WriteLine($"s {answer.ToString().ToUpperInvariant()}");
        if (answer != Answer.Satisfiable)
            return;
        var model = Enumerable
            .Range(1, dimacs.Formula.VariableCount)
            .Select(Literal.Positive)
            .Select(variable => dimacs.NumberOf(variable.Is(isTrue(variable))));
        foreach (int[] line in model.Append(0).Chunk(LiteralsPerLine))
            writer.WriteLine($"v {string.Join(' ', line)}");
        foreach (var (_, name) in dimacs.Names.Where(each => isTrue(each.Variable)))
            writer.WriteLine($"c {Words.Printable(name)}");
    }

    public void WriteStep(SolverStep step) =>
        writer.WriteLine($"c {new string(' ', 2 * Math.Min(step.Indent, DeepestIndent))}{Names.Describe(step)}");

    private string Spell(Literal literal) => labels.TryGetValue(literal.Variable, out string? name)
        ? $"{(literal.IsNegative ? "-" : "")}{name}"
        : $"{dimacs.NumberOf(literal)}";
}
