using System.Numerics;
using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Encodings;

public class CardinalityTests
{
    [Theory, InlineData(1), InlineData(5), InlineData(6), InlineData(11)]
    public void At_most_one_allows_exactly_the_assignments_with_at_most_one(int size) =>
        CheckEveryAssignment(size, most: 1, (clauses, inputs) => clauses.AddAtMostOne(inputs));

    [Theory, InlineData(1, 0), InlineData(4, 4), InlineData(7, 0), InlineData(7, 3), InlineData(8, 7)]
    public void A_totalizer_allows_exactly_the_assignments_within_its_bound(int size, int most) =>
        CheckEveryAssignment(size, most, (clauses, inputs) => clauses.AddAtMost(inputs, most));

    private static void CheckEveryAssignment(int size, int most, Action<IClauseSink, Literal[]> encode)
    {
        var solver = SolverCatalog.Cdcl.Create();
        Literal[] inputs = [.. Enumerable.Range(0, size).Select(_ => solver.NewVariable())];
        encode(solver, inputs);
        for (uint bits = 0; bits < 1 << size; bits++)
        {
            var answer = solver.Solve(
                [.. inputs.Select((input, index) => input.Is(((bits >> index) & 1) == 1))],
                ISatSolver.NoBudget,
                default
            );
            Assert.Equal(BitOperations.PopCount(bits) <= most, answer == Answer.Satisfiable);
        }
    }
}
