using BlocksPlanner.Planning.Comparing;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Encodings;

public class ShortestPlanTests
{
    public static MatrixTheoryData<string, string> EveryPairing =>
        new(SampleProblems.Encodings, SolverCatalog.All.Select(solver => solver.Name));

    [Theory, MemberData(nameof(EveryPairing))]
    public void Lengths_agree_with_breadth_first_search(string encoding, string solver)
    {
        for (int seed = 0; seed < 35; seed++)
            CheckAgainstBreadthFirst(SampleProblems.Small(seed, MostBlocks(encoding, solver)), encoding, solver);
    }

    [Theory, MemberData(nameof(EveryPairing))]
    public void With_max_stacks_an_encoding_agrees_with_breadth_first_search_or_declines(string encoding, string solver)
    {
        for (int seed = 0; seed < 70; seed++)
        {
            var problem = SampleProblems.WithLimitedTable(seed, MostBlocks(encoding, solver) - 1);
            var row = new ComparisonRow(new(problem), new() { Encoding = encoding, MaxMoves = 0 }, "cdcl");
            if (Comparison.Run(row, jobs: 1, default).Result is not null)
                CheckAgainstBreadthFirst(problem, encoding, solver);
            else
            {
                Assert.True(encoding is "pruned" or "deadlock");
                Assert.Matches(
                    "max-stacks.*Try --encoding direct",
                    Assert.Throws<InputException>(() => problem.Solve(encoding, solver)).Message
                );
            }
        }
    }

    [Fact]
    public void The_deadlock_theory_holds_on_many_more_problems()
    {
        for (int seed = 100; seed < 500; seed++)
            CheckAgainstBreadthFirst(SampleProblems.Small(seed, mostBlocks: 6), "deadlock", "cdcl");
    }

    [Fact]
    public void The_theory_agrees_with_the_rules_beyond_the_reach_of_breadth_first_search()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var problem = RandomProblems.Draw(blocks: 11, stacks: 4, new SeededRandom((ulong)seed));
            int? shortest = problem.Solve("direct").LowerBound;
            Assert.Equal(
                (shortest, shortest),
                (problem.Solve("pruned").LowerBound, problem.Solve("deadlock").LowerBound)
            );
        }
    }

    /// <summary>Without learning, the encodings that propagate least take minutes on six blocks.</summary>
    private static int MostBlocks(string encoding, string solver) =>
        solver != "cdcl" && encoding is "relation" or "binary" or "order" ? 4 : 6;

    private static void CheckAgainstBreadthFirst(Problem problem, string encoding, string solver)
    {
        int? expected = BreadthFirst.ShortestLength(problem);
        var result = problem.Solve(encoding, solver);
        Assert.Equal(
            (problem.ToText(), expected is null ? PlanStatus.Unsolvable : PlanStatus.Optimal, expected, expected),
            (problem.ToText(), result.Status, result.Moves?.Count, result.LowerBound)
        );
    }
}
