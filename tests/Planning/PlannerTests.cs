namespace BlocksPlanner.Tests.Planning;

public class PlannerTests
{
    [Fact]
    public void A_program_plans_in_three_lines()
    {
        var problem = ProblemFile.Load(Repository.Example("sussman.yaml"));
        var result = Planner.Solve(problem);
        Assert.Equal([new("C", "A", "table"), new("B", "table", "C"), new BlockMove("A", "table", "B")], result.Moves);
    }

    [Theory, InlineData(6, "direct"), InlineData(7, "deadlock")]
    public void Auto_picks_by_size(int blocks, string encoding) =>
        Assert.Equal(encoding, SampleProblems.Uniform(blocks).Solve().Encoding);

    [Theory]
    [InlineData("goal: {A: B, B: A}", "the goal has a cycle: 'A' on 'B' and 'B' on 'A'")]
    [InlineData("goal: {A: A}", "the goal puts 'A' on itself")]
    [InlineData("goal: {A: C, B: C}", "the goal puts both 'A' and 'B' on 'C'")]
    [InlineData("goal: {A: C}\nclear: C", "the goal wants 'C' clear, and puts 'A' on it")]
    public void An_impossible_goal_is_explained_without_a_search(string goal, string reason)
    {
        var result = Planner.Solve(ProblemFile.Parse($"initial: [[A, B, C]]\n{goal}"));
        Assert.Equal((PlanStatus.Unsolvable, reason, 0), (result.Status, result.Reason, result.Statistics.Calls));
    }

    [Theory, InlineData("direct"), InlineData("deadlock")]
    public void A_search_cut_short_gives_a_valid_plan_and_a_true_bound(string encoding)
    {
        var problem = SampleProblems.Uniform(40, seed: 3);
        int shortest = problem.Solve().Moves!.Count;
        var options = new PlannerOptions { Encoding = encoding };
        PlanResult[] results =
        [
            Planner.Solve(new ProblemFile(problem), options with { TimeLimit = TimeSpan.Zero }),
            Planner.Solve(new ProblemFile(problem), options with { MaxMoves = 2 }),
            Planner.Solve(new ProblemFile(problem), options, new CancellationToken(canceled: true)),
        ];
        Assert.All(results, result =>
        {
            Assert.Equal(PlanStatus.Feasible, result.Status);
            Assert.Null(Replay.FindFault(problem, result.MovesByNumber()));
            Assert.InRange(shortest, result.LowerBound!.Value, result.Moves!.Count);
        });
    }

    [Theory, InlineData("direct", 14), InlineData("deadlock", 500)]
    public void More_threads_find_the_same_length(string encoding, int blocks)
    {
        var problem = SampleProblems.Uniform(blocks);
        var result = Planner.Solve(new ProblemFile(problem), new PlannerOptions { Encoding = encoding, Threads = 3 });
        Assert.Equal((PlanStatus.Optimal, problem.Solve().LowerBound), (result.Status, result.Moves?.Count));
    }

    [Fact]
    public void Only_cdcl_takes_more_threads() =>
        Assert.Throws<InputException>(() =>
            Planner.Solve(
                new ProblemFile(SampleProblems.Uniform(3)),
                new PlannerOptions { Solver = "dpll", Threads = 2 }
            )
        );

    [Fact]
    public void An_encoding_that_cannot_fit_names_one_that_can() =>
        Assert.Contains(
            "Try --encoding deadlock",
            Assert.Throws<InputException>(() => SampleProblems.Uniform(5000).Solve("direct")).Message
        );

    [
        Theory,
        InlineData("bw-large"),
        InlineData("ipc2000"),
        InlineData("easy"),
        InlineData("medium"),
        InlineData("hard-0"),
        InlineData("hard-1")
    ]
    public void Public_problems_have_their_known_lengths(string set)
    {
        var rows = Repository.KnownAnswers("yaml").FindAll(row => row[0].Contains(set, StringComparison.Ordinal));
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var result = Planner.Solve(ProblemFile.Load(row[0]));
            Assert.Equal((PlanStatus.Optimal, int.Parse(row[2])), (result.Status, result.Moves!.Count));
        });
    }
}
