namespace BlocksPlanner.Tests.Search;

public class LimitedTableTests
{
    private static readonly PlannerOptions NoSearch = new() { TimeLimit = TimeSpan.Zero };

    [Fact]
    public void Without_a_search_the_verdict_agrees_with_breadth_first_search_and_the_plan_fits_the_table()
    {
        HashSet<string> reasons = [];
        for (int seed = 0; seed < 1200; seed++)
        {
            var problem = SampleProblems.WithLimitedTable(seed, mostBlocks: 6);
            var result = Planner.Solve(new ProblemFile(problem), NoSearch);
            int? shortest = BreadthFirst.ShortestLength(problem);
            Assert.True(shortest is null == (result.Status == PlanStatus.Unsolvable), problem.ToText());
            if (shortest is null)
                reasons.Add(result.Reason!);
            else
            {
                Assert.Null(Replay.FindFault(problem, result.MovesByNumber()));
                Assert.InRange(shortest.Value, result.LowerBound!.Value, result.MovesByNumber().Count);
            }
        }
        Assert.All(["no block can move", "poured", "the goal needs"], kind =>
            Assert.Contains(reasons, reason => reason.Contains(kind))
        );
    }

    [Theory, InlineData(40, 3), InlineData(300, 7), InlineData(5000, 3), InlineData(5000, 900)]
    public void A_large_problem_on_a_full_table_gets_a_plan_of_about_n_log_n_moves(int blocks, int stacks)
    {
        var problem = RandomProblems.Draw(blocks, stacks, new SeededRandom(1)) with { MaxStacks = stacks };
        var plan = Planner.Solve(new ProblemFile(problem), NoSearch).MovesByNumber();
        Assert.Null(Replay.FindFault(problem, plan));
        Assert.InRange(plan.Count, blocks / 2, blocks * (Math.Log2(blocks) + 4));
    }

    [Fact]
    public void A_limit_that_binds_makes_the_plan_longer()
    {
        var problem = ProblemFile.Load(Repository.Example("three-stacks.yaml")).Stated.RequiredBlocks;
        Assert.Equal(
            (6, BreadthFirst.ShortestLength(problem)),
            ((problem with { MaxStacks = null }).Solve().LowerBound, problem.Solve().LowerBound)
        );
        Assert.True(problem.Solve().LowerBound > 6);
    }
}
