using BlocksPlanner.Logic;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;
using BlocksPlanner.Solver.Tracing;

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
        RequireFewConnectives(formula);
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

    /// <summary>The words for some clauses of a formula. <c>plan logic</c> reads a clause back.</summary>
    public static TraceNames WordsFor(Formula formula, Cnf cnf)
    {
        string[] names = NamesOf(formula, cnf);
        return new(Spell, index => Join([.. cnf[index].ToArray().Select(Spell)]), Join);

        string Spell(Literal literal) => (literal.IsNegative ? "!" : "") + names[literal.Variable - 1];

        static string Join(string[] literals) =>
            literals switch
            {
                [] => "false",
                [var only] => only,
                _ => $"({string.Join(" | ", literals)})",
            };
    }

    public static string Conjoin(IEnumerable<string> clauses) => string.Join(" & ", clauses.DefaultIfEmpty("true"));

    public static void WriteClauses(TextWriter writer, Formula formula, Cnf cnf) =>
        writer.WriteLine(Conjoin(Enumerable.Range(0, cnf.ClauseCount).Select(WordsFor(formula, cnf).Given)));

    /// <summary>The formula after each rule that leads to its equivalent CNF.</summary>
    public static void WriteRules(TextWriter writer, Formula formula)
    {
        RequireFewConnectives(formula);
        var plain = Rewriting.WithoutImplications(formula);
        var inside = Rewriting.WithNegationsInside(plain);
        writer.WriteLine($"the formula:          {formula.SpellSubformulas()[^1]}");
        writer.WriteLine($"implications removed: {plain.SpellSubformulas()[^1]}");
        writer.WriteLine($"negations pushed in:  {inside.SpellSubformulas()[^1]}");
        writer.Write("| distributed over &: ");
    }

    /// <summary>What each of Tseitin's variables stands for, and then the one that must hold.</summary>
    public static void WriteDefinitions(TextWriter writer, Formula formula)
    {
        RequireFewConnectives(formula);
        var spell = WordsFor(formula, Tseitin.Convert(formula, out var values)).Spell;
        foreach (var ((symbol, left, right), value) in formula.Nodes.Zip(values))
        {
            string sign = Formula.Spell(symbol);
            string defined = $"{spell(Literal.Positive(value.Variable))} <-> {(value.IsNegative ? "!" : "")}";
            if (symbol < Logic.Symbol.Not)
                writer.WriteLine($"{defined}({spell(values[left])} {sign} {spell(values[right])})");
            else if (symbol > Logic.Symbol.Variable)
                writer.WriteLine($"{defined}{sign}");
        }
        writer.Write($"{spell(values[^1])}\nas clauses: ");
    }

    public static void WriteDimacs(TextWriter writer, Formula formula, Cnf cnf, CancellationToken cancellation)
    {
        foreach (var (index, name) in formula.Variables.Index())
            writer.WriteLine($"c {index + 1} {name}");
        DimacsWriter.Write(writer, cnf, assumptions: [], cancellation);
    }

    private static void RequireFewConnectives(Formula formula)
    {
        if (formula.Nodes.Count(node => node.Symbol <= Logic.Symbol.Not) > MostSteps)
            throw new FormulaException($"--steps takes at most {MostSteps} connectives");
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
