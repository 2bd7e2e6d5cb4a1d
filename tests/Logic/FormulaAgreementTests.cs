using BlocksPlanner.Logic;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Logic;

public class FormulaAgreementTests
{
    [Fact]
    public void The_truth_table_both_conversions_and_every_solver_agree()
    {
        for (ulong seed = 0; seed < 300; seed++)
        {
            var formula = FormulaParser.Parse(Draw(new SeededRandom(seed), depth: 4, variables: 5));
            int count = formula.Variables.Count;
            var (equivalent, tseitin) = (Distribution.Convert(formula), SolverCatalog.Cdcl.Create());
            Tseitin.Convert(formula).CopyTo(tseitin, default);
            List<bool> table = [.. new TruthTable(formula).Values(default)];
            foreach (var (row, value) in table.Index())
            {
                bool[] assignment = Row(row, count);
                Literal[] literals = [.. assignment.Select((truth, index) => Literal.Positive(index + 1).Is(truth))];
                Assert.Equal(value, formula.IsTrueFor(assignment));
                Assert.Equal(value, equivalent.FindFalseClause(literals.Contains) is null);
                Assert.Equal(value, tseitin.Solve(literals, ISatSolver.NoBudget, default) == Answer.Satisfiable);
            }
            Assert.All(SolverCatalog.All, kind =>
                Assert.Equal(table.Contains(true), Prover.FindModel(formula, kind.Create(), default) is not null)
            );
        }
    }

    [Fact]
    public void Counting_over_several_batches_agrees_with_one_row_at_a_time()
    {
        var formula = FormulaParser.Parse(
            Draw(new SeededRandom(5), depth: 5, variables: 16)
                + string.Concat(Blocks.UpTo(16).Select(index => $" & (v{index - 1} | v{index * 5 % 16} | v3)"))
        );
        long expected = Enumerable.Range(0, 1 << 16).Count(row => formula.IsTrueFor(Row(row, 16)));
        Assert.InRange(expected, 1, (1 << 16) - 1);
        Assert.Equal(expected, new TruthTable(formula).CountModels(default));
    }

    private static bool[] Row(int row, int count) =>
        [.. Enumerable.Range(0, count).Select(index => ((row >> (count - 1 - index)) & 1) == 1)];

    private static string Draw(SeededRandom random, int depth, int variables) =>
        random.Below(depth == 0 ? 9 : 40) switch
        {
            0 => random.Below(2) == 0 ? "true" : "false",
            < 9 => $"v{random.Below(variables)}",
            < 14 => $"!{Draw(random, depth - 1, variables)}",
            var other => $"({Draw(random, depth - 1, variables)} {"& | ^ -> <->".Split(' ')[other % 5]} "
                + $"{Draw(random, depth - 1, variables)})",
        };
}
