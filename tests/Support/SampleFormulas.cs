using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Support;

internal static class SampleFormulas
{
    public static Literal[] Literals(SeededRandom random, int variables, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Literal.Positive(1 + random.Below(variables)).Is(random.Below(2) == 0)),
        ];

    public static Cnf Empty(int variables)
    {
        var formula = new Cnf();
        for (int variable = 0; variable < variables; variable++)
            formula.NewVariable();
        return formula;
    }

    /// <summary>At the ratio of clauses to variables where about half are satisfiable.</summary>
    public static Cnf ThreeSat(int seed, int variables)
    {
        var (random, formula) = (new SeededRandom((ulong)seed), Empty(variables));
        while (formula.ClauseCount < 4.3 * variables)
            formula.Add(Literals(random, variables, 3));
        return formula;
    }

    /// <summary>One pigeon more than there are holes: unsatisfiable, and slow to refute.</summary>
    public static Cnf Pigeonhole(int holes)
    {
        var formula = new Cnf();
        Literal[][] pigeons =
        [
            .. Enumerable
                .Range(0, holes + 1)
                .Select(_ => Enumerable.Range(0, holes).Select(_ => formula.NewVariable()).ToArray()),
        ];
        foreach (var (index, pigeon) in pigeons.Index())
        {
            formula.Add(pigeon);
            foreach (var (mine, theirs) in pigeons[..index].SelectMany(other => pigeon.Zip(other)))
                formula.Add(!mine, !theirs);
        }
        return formula;
    }

    public static bool HasModelByBruteForce(this Cnf formula, IReadOnlyList<Literal> assumptions) =>
        Enumerable
            .Range(0, 1 << formula.VariableCount)
            .Any(bits =>
            {
                bool IsTrue(Literal literal) => (((bits >> (literal.Variable - 1)) & 1) == 1) != literal.IsNegative;
                return assumptions.All(IsTrue) && formula.FindFalseClause(IsTrue) is null;
            });
}
