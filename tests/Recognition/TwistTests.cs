namespace BlocksPlanner.Tests.Recognition;

/// <summary>A relaxation that is not one would give a false "proven".</summary>
public sealed class TwistTests : IDisposable
{
    private const int MostStates = 400, PerRound = 80;

    private readonly Scratch scratch = new();

    public static TheoryData<int> FirstSeeds => AnyPddlTests.FirstSeeds;

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(FirstSeeds))]
    public void A_twisted_task_has_the_answer_of_an_exhaustive_search(int firstSeed)
    {
        List<string> endings = [];
        foreach (string text in Enumerable.Range(firstSeed, PerRound).Select(seed => TwistedTask.Draw(seed)))
        {
            var reference = new ReferencePlanner(text);
            if (!reference.TrySolve(MostStates, out decimal? cheapest))
                continue;
            var problem = ProblemFile.Parse(text);
            var result = Planner.Solve(problem);
            Assert.True(
                result.IsSettled
                    && result.Cost == cheapest
                    && (result.Actions is null || reference.CostOf(result.Actions) == cheapest),
                $"{result.Status} at {result.Cost} instead of {cheapest} for\n{text}"
            );
            Assert.Equal(result.Length ?? 0, Planner.Explain(result).Sum(reason => reason.Steps));
            if (result.HasPictures)
                Assert.Equal((result.Length ?? 0) + 1, new Storyboard(result).Frames.Count());
            endings.Add(problem.Stated.FindProvenTwist(default) is null ? "no bound" : result.Encoding);
        }
        Assert.All(["no bound", "deadlock", "arms", "ground"], ending => Assert.Contains(ending, endings));
        int byBlocks = endings.Count(ending => ending is "deadlock" or "arms");
        Assert.InRange(byBlocks, endings.Count / (firstSeed == 0 ? 2 : 3), PerRound);
    }

    [Theory]
    [InlineData(1, "sizes")]
    [InlineData(1, "derived", "weights")]
    [InlineData(1, "all derived")]
    [InlineData(0, "weights", "paint")]
    [InlineData(1, "sizes", "weights", "paint", "derived")]
    [InlineData(2, "derived", "sizes")]
    [InlineData(3, "weights")]
    public void Twists_together_are_proven_without_grounding_and_certified(int arms, params string[] twists)
    {
        string path = scratch.Write("p.pddl", TwistedTask.Draw(seed: 3, blocks: 30, arms, twists));
        var run = Run.Plan(path, "--encoding", arms > 1 ? "arms" : "deadlock", "--certificate", scratch["c"], "-v");
        Assert.Equal(0, run.Exit);
        Assert.Contains("and the plan meets it", run.Error);
        Assert.Contains("on a relaxation", Run.Plan("verify", path, scratch["c"]).Out);
    }

    [Fact]
    public void A_twist_is_still_counted_in_actions()
    {
        var result = Planner.Solve(ProblemFile.Parse(TwistedTask.Draw(seed: 1, blocks: 8, arms: 1, "weights")));
        Assert.Equal((PlanUnit.Actions, null, result.Actions?.Count), (result.Unit, result.Moves, result.Length));
    }

    [Theory, InlineData("switch"), InlineData("held stays clear"), InlineData("fragile")]
    public void The_classic_plan_is_tried_where_it_proves_nothing(string twist)
    {
        var problem = ProblemFile.Parse(TwistedTask.Draw(seed: 2, blocks: 40, arms: 2, twist));
        var plain = Planner.Solve(ProblemFile.Parse(TwistedTask.Draw(seed: 2, blocks: 40, arms: 1)));
        var result = Planner.Solve(problem, new PlannerOptions { MaxMoves = 0 });
        Assert.InRange(result.Length ?? -1, 1, twist == "switch"
            ? 2 * plain.Actions!.Count
            : plain.Actions!.Count + 10);
    }

    [Fact]
    public void A_block_is_painted_while_it_is_held()
    {
        string text = TwistedTask.Draw(seed: 3, blocks: 30, arms: 1, "paint")
            .Replace(":precondition (and (clear ?x))", ":precondition (holding a1 ?x)");
        var result = Planner.Solve(ProblemFile.Parse(text), new PlannerOptions { Encoding = "deadlock" });
        Assert.Contains("(holding a1 ?x)", text);
        Assert.InRange(result.Length ?? 0, 1, (result.LowerBound ?? 0) * 6 / 5);
    }

    [Fact]
    public void An_action_that_could_help_itself_is_not_searched_where_it_cannot_apply()
    {
        string text = TwistedTask.Draw(seed: 3, blocks: 60, arms: 1, "paint")
            .Replace("(clear ?x))\n  :effect (and (painted",
                "(clear ?x) (or (wet ?x) (not (wet ?x))))\n  :effect (and (wet ?x) (painted");
        Assert.Contains("(wet ?x)", text);
        Assert.Equal(0, Run.WithInput(text, "-", "--encoding", "deadlock").Exit);
    }

    [Fact]
    public void A_certificate_is_rejected_for_a_task_in_which_the_bound_is_lower()
    {
        string text = TwistedTask.Draw(seed: 3, blocks: 12, arms: 1, "weights");
        Assert.Equal(0, Run.Plan(scratch.Write("p.pddl", text), "--certificate", scratch["c"]).Exit);
        string cheaper = text.Replace("(:action drop", """
            (:action toss :parameters (?x - block ?a - arm) :precondition (holding ?a ?x)
              :effect (and (grounded ?x) (clear ?x) (empty ?a) (not (holding ?a ?x))))
            (:action drop
            """);
        Assert.StartsWith("rejected", Run.Plan("verify", scratch.Write("q.pddl", cheaper), scratch["c"]).Out);
    }

    [Fact]
    public void A_goal_with_a_cycle_has_no_plan_and_a_certificate()
    {
        string text =
            TwistedTask.Draw(seed: 1, blocks: 60, arms: 2).Replace("(:goal (and", "(:goal (and (on b1 b2) (on b2 b1)");
        string path = scratch.Write("p.pddl", text);
        Assert.Equal(1, Run.Plan(path, "--certificate", scratch["c"]).Exit);
        Assert.StartsWith("accepted: there is no plan", Run.Plan("verify", path, scratch["c"]).Out);
    }

    [Fact]
    public void The_public_twists_are_proven_at_their_known_costs() =>
        Assert.All(Repository.KnownAnswers("twists"), row =>
        {
            var problem = ProblemFile.Load(row[0]);
            var result = Planner.Certify(problem, scratch["c"]).Result;
            Assert.Equal((PlanStatus.Optimal, row[1]), (result.Status, $"{result.Cost}"));
            Assert.True(Planner.Verify(problem, scratch["c"]).Accepted);
        });
}
