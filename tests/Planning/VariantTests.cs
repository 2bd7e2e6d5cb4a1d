namespace BlocksPlanner.Tests.Planning;

/// <summary>The keys <c>arms</c> and <c>weights</c>, from the file to the verdict.</summary>
public class VariantTests
{
    private const string Swap = "initial: [[Red, B], [C, D]]\ngoal: [[Red, D], [C, B]]\n";

    private static readonly int Samples =
        int.TryParse(Environment.GetEnvironmentVariable("PLAN_VARIANT_SAMPLES"), out int count) ? count : 42;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Each_mix_of_keys_has_the_optimum_of_a_plain_search_in_every_output()
    {
        foreach (var sample in Enumerable.Range(0, Samples).Select(VariantSample.Draw))
        {
            using var scratch = new Scratch();
            var (problem, best) = (ProblemFile.Parse(sample.Yaml), sample.FindOptimum());
            var result = Planner.Certify(problem, scratch["proof"], cancellation: Stop).Result;
            Assert.True(result.IsSettled && result.Cost == best, $"{result.Cost}, not {best}, for\n{sample.Yaml}");
            Assert.True(Planner.Verify(problem, scratch["proof"], Stop).Accepted, sample.Yaml);
            Assert.Equal(best, Planner.Solve(problem, new PlannerOptions { Encoding = "search" }, Stop).Cost);
            if (best is null)
                continue;

            Assert.Equal(sample.Arms is null ? PlanUnit.Moves : PlanUnit.Actions, result.Unit);
            Assert.Equal(sample.Arms is null, result.Actions is null);
            using var pddl = new StringWriter();
            result.WritePddl(pddl);
            foreach (string plan in new[] { $"{pddl}", string.Join('\n', result.Steps) })
            {
                Verdict[] verdicts =
                    [Planner.Validate(problem, plan, null, Stop), Planner.Score(problem, plan, null, null, Stop)];
                Assert.All(verdicts[..(result.Length == 0 ? 1 : 2)], verdict => Assert.Equal(
                    (true, result.Length, best, best),
                    (verdict.Valid, verdict.Length, verdict.Cost ?? verdict.Length,
                        verdict.Cheapest ?? verdict.Shortest)
                ));
            }
            var reasons = Planner.Explain(result, Stop);
            Assert.Equal(result.Length, reasons.Sum(reason => reason.Steps));
            Assert.Equal(best, reasons.Sum(reason => reason.Cost ?? reason.Steps));
            Assert.Empty(new Storyboard(result).Frames.Last().Held);
        }
    }

    [Theory]
    [InlineData("arms: 0", "3:7: arms must be a whole number from 1 to 1000")]
    [InlineData("arms: [left, right]", "3:7: arms must be a whole number")]
    [InlineData("weights: [1, 2]", "3:10: weights must give blocks their numbers")]
    [InlineData("weights: {Rde: 2}", "3:11: weights names block 'Rde', which is not in the initial state")]
    [InlineData("weights: {Rde: 2}", "Did you mean 'Red'?")]
    [InlineData("weights: {B: 2, b: 3}", "3:17: weights names block 'b' twice")]
    [InlineData("weights: {B: -1}", "3:14: the weight of 'B' must be a number from 0 to 1000000")]
    [InlineData("weights: {B: 1000001}", "3:14: the weight of 'B' must be")]
    [InlineData("weights: {B: 0.0000001}", "with at most 6 decimals")]
    [InlineData("weights: {B: 2,5}", "Write a number without commas")]
    [InlineData("weights: {B:2}", "Put a space after the colon")]
    public void A_bad_value_is_an_error_with_its_place(string key, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ProblemFile.Parse(Swap + key)).Message);

    [Theory]
    [InlineData("Pick up B.\nPick up D.\nPut B on C.\nPut D on Red.", 4, null)]
    [InlineData("1. Pick up B with arm 2\n2. Move D to Red\n3. Put B on C with arm 2", 4, null)]
    [InlineData("Left arm: pick up B\nRight arm: pick up D\nLeft arm: put B on C\nUsing arm2, put D on Red", 4, null)]
    [InlineData("(unstack b red)\n(unstack arm1 d c)\n(stack arm2 b c)\n(stack d red)", 4, null)]
    [InlineData("move B to table\nmove D to Red\nmove B to C", 6, null)]
    [InlineData("(unstack arm1 b red)\n(unstack arm1 d c)", 2, "arm 1 holds 'B'")]
    [InlineData("pick up B with arm 1\nput B on the table with arm 2", 2, "arm 2 does not hold 'B'")]
    [InlineData("pick up B\npick up D\nmove C to Red", 4, "no arm is free")]
    [InlineData("pick up B\nput D on B", 3, "nothing can go on 'B', which is in the hand")]
    [InlineData("pick up B\npick up D\nput B on C", 3, "the goal is not met")]
    public void An_answer_may_name_its_arms_and_is_held_to_them(string answer, int length, string? reason)
    {
        var verdict = Planner.Score(ProblemFile.Parse(Swap).WithArms(2), answer, cancellation: Stop);
        Assert.Equal((reason, length, 4), (verdict.Reason, verdict.Length, verdict.Shortest));
    }

    [Theory]
    [InlineData("arms: 1", "text", "valid: 6 actions, a shortest plan")]
    [InlineData("arms: 2\nweights: {B: 2.5}", "json", "valid: 4 actions of cost 7, a cheapest plan")]
    [InlineData("weights: {B: 2.5}", "text", "valid: 3 moves of cost 4.5, a cheapest plan")]
    [InlineData("weights: {B: 2.5}", "json", "valid: 3 moves of cost 4.5, a cheapest plan")]
    public void The_command_validates_its_own_output(string keys, string format, string verdict)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("problem.yaml", Swap + keys);
        Assert.Equal([verdict], Run.WithInput(Run.Plan(path, "--format", format).Out, "validate", path, "-").Lines);
    }

    [Theory]
    [InlineData(1, 5, "no plan has at most 5 actions")]
    [InlineData(1, 6, null)]
    [InlineData(2, 3, "no plan has at most 3 actions")]
    [InlineData(2, 4, null)]
    public void With_arms_the_limit_on_moves_counts_actions(int arms, int most, string? reason) =>
        Assert.Equal(
            reason,
            Planner.Solve(ProblemFile.Parse(Swap).WithArms(arms), new() { MaxMoves = most }, Stop).Reason
        );

    [Fact]
    public void A_limited_table_has_a_plan_and_a_bound_before_it_is_grounded()
    {
        var task = Planner.Generate(new GeneratorOptions(110) { Places = 30, MaxWeight = 9 }, Stop).Single();
        var result = Planner.Solve(task.Problem, new PlannerOptions { MaxMoves = 0 }, Stop);
        Assert.Equal(PlanStatus.Feasible, result.Status);
        Assert.InRange(result.CostBound ?? 0, 110, result.Cost ?? 0);
    }

    [Fact]
    public void An_encoding_of_blocks_refuses_several_arms_on_a_limited_table() =>
        Assert.Contains(
            "ground",
            Assert.Throws<InputException>(() =>
                Planner.Solve(ProblemFile.Parse($"{Swap}arms: 2\nmax-stacks: 2"), new() { Encoding = "arms" }, Stop)
            ).Message
        );

    [Theory]
    [InlineData(2, null, null, null)]
    [InlineData(null, 9, null, 3)]
    [InlineData(2, 9, 3, null)]
    public void A_generated_problem_has_its_optimum_in_every_format(int? arms, int? weight, int? places, int? stacks)
    {
        var options = new GeneratorOptions(4)
        {
            Arms = arms,
            MaxWeight = weight,
            Places = places,
            MaxStacks = stacks,
            Length = 4,
            Distinct = true,
        };
        var task = Planner.Generate(options, Stop).Single();
        Assert.Equal(4, task.Shortest);
        foreach (string text in new[] { task.ToYaml(), task.ToJson(), task.ToPddlDomain() + task.ToPddl() })
        {
            var problem = ProblemFile.Parse(text);
            Assert.Empty(problem.Warnings);
            Assert.Equal(task.Cheapest ?? 4, Planner.Solve(problem, cancellation: Stop).Cost);
        }
    }

    [Fact]
    public void A_block_stays_in_its_arm_and_a_step_may_move_none()
    {
        var result = Planner.Solve(ProblemFile.Parse(Swap).WithArms(2), cancellation: Stop);
        var hand = BlocksPlanner.World.Support.Hand;
        Move[] moves = [new(2, 1, hand), new(4, 3, hand), default, new(2, hand, 3), new(4, hand, 1)];
        var frames =
            new Storyboard(result with { Pictures = new(_ => new(result.File.Stated.RequiredBlocks, moves)) }).Frames;
        Assert.Equal([",", "B,", "B,D", "B,D", ",D", ","], frames.Select(frame => string.Join(',', frame.Arms)));
    }

    [Fact]
    public void A_deadlock_is_a_reason_only_for_one_arm()
    {
        var problem = ProblemFile.Parse(Swap).WithWeights(new Dictionary<string, decimal> { ["B"] = 5, ["D"] = 2 });
        Assert.Equal(["Mover 10", "Mover 4", "Deadlock 4"], Reasons(arms: 1));
        Assert.Equal(["Mover 10", "Mover 4"], Reasons(arms: 2));

        IEnumerable<string> Reasons(int arms) =>
            Planner.Explain(Planner.Solve(problem.WithArms(arms))).Select(reason => $"{reason.Kind} {reason.Cost}");
    }
}
