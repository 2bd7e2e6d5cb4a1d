using BlocksPlanner.Logic;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Cli.Formats;

/// <summary>Truth tables, clauses and assignments, with a formula's own names.</summary>
internal static class FormulaFormat
{
    private const int MostVariablesPrinted = 24, MostSteps = 100;

    public static string Assignment(Formula formula, bool[] values) =>
        values is []
            ? "any input"
            : string.Join(' ', formula.Variables.Zip(values, (name, value) => $"{name}={(value ? 1 : 0)}"));

    public static void WriteTable(TextWriter writer, Formula formula, CancellationToken cancellation)
    {
        var names = PrintableVariables(formula);
        writer.WriteLine($"{string.Concat(names.Select(name => name + " "))}| value");
        string[] padding = [.. names.Select(name => new string(' ', name.Length))];
        foreach (var (row, value) in new TruthTable(formula).Values(cancellation).Index())
        {
            for (int column = 0; column < names.Count; column++)
            {
                writer.Write((char)('0' + ((row >> (names.Count - 1 - column)) & 1)));
                writer.Write(padding[column]);
            }
            writer.WriteLine(value ? "| 1" : "| 0");
        }
    }

    /// <summary>A table with a column for each subformula, the inner ones first, and each only once.</summary>
    public static void WriteSteps(TextWriter writer, Formula formula, CancellationToken cancellation)
    {
        var names = PrintableVariables(formula);
        if (formula.Nodes.Count(node => node.Symbol <= Logic.Symbol.Not) > MostSteps)
            throw new FormulaException($"--steps takes at most {MostSteps} connectives");
        var steps = formula
            .SpellSubformulas()
            .Index()
            .Where(each =>
                formula.Nodes[each.Index].Symbol <= Logic.Symbol.Not || each.Index == formula.Nodes.Count - 1
            )
            .DistinctBy(each => each.Item)
            .ToList();

        WriteRow(names, steps.Select(step => step.Item));
        for (int row = 0; row < 1 << names.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool[] inputs = [.. names.Select((_, column) => ((row >> (names.Count - 1 - column)) & 1) == 1)];
            var values = formula.ValuesFor(inputs);
            WriteRow(inputs.Zip(names, Cell), steps.Select(step => Cell(values[step.Index], step.Item)));
        }

        static string Cell(bool value, string heading) => (value ? "1" : "0").PadRight(heading.Length);

        // The bar is a connective too, so the columns are parted by a line that is not.
        void WriteRow(IEnumerable<string> left, IEnumerable<string> right) =>
            writer.WriteLine(
                $"{string.Concat(left.Select(cell => cell + " "))}│ {string.Join(" │ ", right)}".TrimEnd()
            );
    }

    /// <summary>A formula that <c>plan logic</c> reads back.</summary>
    public static void WriteClauses(TextWriter writer, Formula formula, Cnf cnf)
    {
        string[] names = NamesOf(formula, cnf);
        var clauses = Enumerable
            .Range(0, cnf.ClauseCount)
            .Select(index =>
                Array.ConvertAll(cnf[index].ToArray(), literal =>
                    (literal.IsNegative ? "!" : "") + names[literal.Variable - 1]
                )
            )
            .Select(literals =>
                literals switch
                {
                    [] => "false",
                    [var only] => only,
                    _ => $"({string.Join(" | ", literals)})",
                }
            );
        writer.WriteLine(string.Join(" & ", clauses.DefaultIfEmpty("true")));
    }

    public static void WriteDimacs(TextWriter writer, Formula formula, Cnf cnf, CancellationToken cancellation)
    {
        foreach (var (index, name) in formula.Variables.Index())
            writer.WriteLine($"c {index + 1} {name}");
        DimacsWriter.Write(writer, cnf, assumptions: [], cancellation);
    }

    private static IReadOnlyList<string> PrintableVariables(Formula formula) =>
        formula.Variables.Count <= MostVariablesPrinted
            ? formula.Variables
            : throw new FormulaException(
                $"a table of {formula.Variables.Count} variables is too long to print; "
                    + $"the most is {MostVariablesPrinted}. Try --count"
            );

    private static string[] NamesOf(Formula formula, Cnf cnf) =>
        [
            .. formula
                .Variables.Union(Enumerable.Range(1, cnf.VariableCount).Select(number => $"_t{number}"))
                .Take(cnf.VariableCount),
        ];
}
