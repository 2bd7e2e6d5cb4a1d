using BlocksPlanner.Solver;

namespace BlocksPlanner.Logic;

/// <summary>
/// CNF of linear size, with a new variable defined equal to each connective. It is not equivalent to the formula, but
/// each model of the formula extends to exactly one of its own. The formula's variables come first.
/// </summary>
internal static class Tseitin
{
    public static Cnf Convert(Formula formula) => Convert(formula, out _);

    /// <param name="formula">What to convert.</param>
    /// <param name="values">By node, the literal that is equal to it.</param>
    public static Cnf Convert(Formula formula, out List<Literal> values)
    {
        var cnf = new Cnf();
        Literal[] variables = [.. formula.Variables.Select(_ => cnf.NewVariable())];
        values = [];
        foreach (var (symbol, left, right) in formula.Nodes)
        {
            values.Add(
                symbol switch
                {
                    Symbol.Iff => !Xor(cnf, values[left], values[right]),
                    Symbol.Implies => Or(cnf, !values[left], values[right]),
                    Symbol.Or => Or(cnf, values[left], values[right]),
                    Symbol.Xor => Xor(cnf, values[left], values[right]),
                    Symbol.And => And(cnf, values[left], values[right]),
                    Symbol.Not => !values[left],
                    Symbol.Variable => variables[left],
                    _ => True(cnf).Is(symbol == Symbol.True),
                }
            );
        }
        cnf.Add(values[^1]);
        return cnf;
    }

    private static Literal And(Cnf cnf, Literal left, Literal right) =>
        DefineOr(cnf, !cnf.NewVariable(), !left, !right).Is(false);

    private static Literal Or(Cnf cnf, Literal left, Literal right) => DefineOr(cnf, cnf.NewVariable(), left, right);

    private static Literal DefineOr(Cnf cnf, Literal either, Literal left, Literal right)
    {
        cnf.Add(!either, left, right);
        cnf.Add(either, !left);
        cnf.Add(either, !right);
        return either;
    }

    private static Literal Xor(Cnf cnf, Literal left, Literal right)
    {
        var differ = cnf.NewVariable();
        cnf.Add(!differ, left, right);
        cnf.Add(!differ, !left, !right);
        cnf.Add(differ, !left, right);
        cnf.Add(differ, left, !right);
        return differ;
    }

    private static Literal True(Cnf cnf)
    {
        var truth = cnf.NewVariable();
        cnf.Add(truth);
        return truth;
    }
}
