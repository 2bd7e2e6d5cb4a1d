using System.Text.Json;

namespace BlocksPlanner.Tests.Planning;

public class ParallelStepTests
{
    private static ProblemFile Ferry => ProblemFile.Load(Repository.Example("pddl/ferry/problem.pddl"));

    [Theory, InlineData(false), InlineData(true)]
    public void The_fewest_steps_are_those_of_a_search_over_sets_of_actions(bool hasConditions)
    {
        var (shared, saved) = (0, 0);
        for (int seed = 0; seed < Samples(150); seed++)
        {
            var task = new RandomTask(seed, hasConditions);
            var problem = ProblemFile.Parse(task.Text);
            var (forall, exists) = (Solve(problem, "forall"), Solve(problem, "exists"));
            Assert.True(forall.IsSettled && forall.StepCount == task.FewestForallSteps(), task.Text);
            Assert.Equal(forall.Status, exists.Status);
            if (forall.Schedule is not { } steps)
                continue;
            Assert.True(task.WorksInEveryOrder(steps.Select(step => step.Select(RandomTask.NumberOf).ToArray())));
            Assert.True(task.IsPlan(exists.Actions!.Select(RandomTask.NumberOf)) && exists.StepCount <= steps.Count);
            shared += forall.Length > steps.Count ? 1 : 0;
            saved += exists.StepCount < steps.Count ? 1 : 0;
        }
        Assert.InRange(shared, Samples(150) / 4, Samples(150));
        Assert.InRange(saved, Samples(150) / 50, Samples(150));
    }

    [Theory, InlineData("auto"), InlineData("exists"), InlineData("forall")]
    public void Any_plan_is_valid_and_has_no_action_to_drop(string encoding)
    {
        for (int seed = 0; seed < Samples(60); seed++)
        {
            var task = new RandomTask(seed, hasConditions: true);
            if (task.FewestForallSteps() is null)
                continue;
            var options = new PlannerOptions { Encoding = encoding, Objective = PlanObjective.Any };
            var result = Planner.Solve(ProblemFile.Parse(task.Text), options);
            int[] plan = [.. result.Actions!.Select(RandomTask.NumberOf)];
            Assert.True(result is { MeetsObjective: true, Schedule: null } && task.IsPlan(plan));
            Assert.DoesNotContain(plan.Index(), each => task.IsPlan(plan.Where((_, at) => at != each.Index)));
        }
    }

    [Theory, InlineData("auto"), InlineData("exists"), InlineData("forall")]
    public void A_search_for_any_plan_ends_where_there_is_none(string encoding)
    {
        var tasks = Enumerable.Range(0, 30).Select(seed => new RandomTask(10 * seed, hasConditions: true));
        var options = new PlannerOptions { Encoding = encoding, Objective = PlanObjective.Any };
        var results = tasks.Where(task => task.FewestForallSteps() is null)
            .Select(task => Planner.Solve(ProblemFile.Parse(task.Text), options).Status);
        Assert.Equal([PlanStatus.Unsolvable], results.Distinct());
    }

    [Theory, InlineData("cdcl"), InlineData("dpll"), InlineData("verified")]
    public void A_ferry_may_sail_in_the_step_in_which_it_is_boarded_only_in_a_fixed_order(string solver)
    {
        var problem = Ferry;
        Assert.Equal([2, 1, 2], Solve(problem, "forall", solver).Schedule!.Select(step => step.Count));
        Assert.Equal([3, 2], Solve(problem, "exists", solver).Schedule!.Select(step => step.Count));
    }

    [Theory, InlineData("forall"), InlineData("exists")]
    public void A_step_of_moves_shares_no_block(string encoding)
    {
        foreach (var drawn in Planner.Generate(new(5) { Count = 10 }))
        {
            var result = Solve(drawn.Problem, encoding);
            foreach (var step in result.InSteps(result.Moves!)!)
            {
                string[] blocks = [.. step.SelectMany(move => new[] { move.Block, move.From, move.To })];
                Assert.Distinct(blocks.Where(block => block != "table"));
            }
        }
    }

    [Theory, InlineData("forall"), InlineData("exists")]
    public void Each_standard_domain_has_the_fewest_steps_of_a_search_over_sets_of_moves(string encoding)
    {
        int shared = 0;
        var samples = Enumerable.Range(0, Samples(42)).Select(VariantSample.Draw)
            .SelectMany(sample => sample.Arms is null ? [sample, sample with { Weights = null }] : new[] { sample });
        foreach (var sample in samples)
        {
            if (sample.FindFewestSteps() is not { } fewest)
                continue;
            var problem = ProblemFile.Parse(sample.Yaml);
            if (sample.MaxStacks is not null && sample.Arms != 1)
            {
                Assert.Contains("max-stacks", Assert.Throws<InputException>(() => Solve(problem, encoding)).Message);
                continue;
            }
            var result = Solve(problem, encoding);
            Assert.True(result.IsSettled && result.StepCount == fewest, $"{result.StepCount} for\n{sample.Yaml}");
            shared += result.Length > fewest ? 1 : 0;
        }
        Assert.InRange(shared, Samples(42) / 4, int.MaxValue);
    }

    [Fact]
    public void Steps_are_not_counted_or_certified_where_two_arms_compete_for_the_table()
    {
        var problem = ProblemFile.Parse("initial: [[P], [Q], [R, S], [T]]\ngoal: {P: T, Q: S}\narms: 2\nmax-stacks: 4");
        Assert.Contains("max-stacks", Assert.Throws<InputException>(() => Solve(problem, "forall")).Message);
        Assert.True(Planner.Solve(problem,
            new() { Encoding = "forall", Objective = PlanObjective.Any }).MeetsObjective);

        using var folder = new Scratch();
        folder.Write("certificate.json", """
            {"format": "plan-certificate", "version": 1, "status": "optimal", "length": 4, "encoding": "forall",
             "steps": [1, 2, 1], "blocks": ["P", "Q", "R", "S", "T"]}
            """);
        Assert.Contains("cannot take max-stacks", Planner.Verify(problem, folder.Root).Reason);
    }

    [Theory, InlineData(PlanObjective.Any), InlineData(PlanObjective.Steps)]
    public void No_plan_is_certified_even_where_two_arms_compete_for_the_table(PlanObjective objective)
    {
        var problem = ProblemFile.Parse("initial: [[A], [B], [C, D]]\ngoal: {A: B, B: A}\narms: 2\nmax-stacks: 3");
        using var folder = new Scratch();
        var made = Planner.Certify(problem, folder.Root, new() { Encoding = "forall", Objective = objective });
        Assert.Equal((PlanStatus.Unsolvable, true), (made.Result.Status, made.IsWritten));
        Assert.True(Planner.Verify(problem, folder.Root).Accepted);
    }

    [Theory]
    [InlineData("deadlock.yaml"), InlineData("two-arms.yaml"), InlineData("weights.yaml")]
    [InlineData("three-places.yaml"), InlineData("pddl/two-arms/problem.pddl"), InlineData("pddl/sussman.pddl")]
    public void Steps_have_pictures_and_certificates_and_work_backwards(string name)
    {
        var problem = ProblemFile.Load(Repository.Example(name));
        using var folder = new Scratch();
        var made = Planner.Certify(problem, folder.Root, new() { Objective = PlanObjective.Steps });
        Assert.True(made.IsWritten && made.Result.HasPictures && Planner.Verify(problem, folder.Root).Accepted);
        string backwards = string.Join('\n', made.Result.Schedule!.SelectMany(step => step.Reverse()));
        Assert.True(Planner.Validate(problem, backwards, new() { TimeLimit = TimeSpan.Zero }).Valid, backwards);
    }

    [Theory, InlineData("3, 2", "undoes what"), InlineData("2, 1, 1, 1", "formula.cnf"), InlineData("2, 1", "add up")]
    public void A_certificate_with_other_steps_is_rejected(string sizes, string reason)
    {
        var problem = Ferry;
        using var folder = new Scratch();
        Assert.True(Planner.Certify(problem, folder.Root, new() { Encoding = "forall" }).IsWritten);
        string path = Path.Combine(folder.Root, "certificate.json"), manifest = File.ReadAllText(path);
        string steps = JsonDocument.Parse(manifest).RootElement.GetProperty("steps").GetRawText();
        File.WriteAllText(path, manifest.Replace(steps, $"[{sizes}]"));
        Assert.Contains(reason, Planner.Verify(problem, folder.Root).Reason);
    }

    [Theory]
    [InlineData("sussman.yaml", "forall", PlanObjective.Cost), InlineData("sussman.yaml", "direct", PlanObjective.Steps)]
    [InlineData("three-stacks.yaml", "exists", PlanObjective.Steps)]
    public void What_steps_cannot_mean_is_refused(string name, string encoding, PlanObjective objective)
    {
        var options = new PlannerOptions { Encoding = encoding, Objective = objective };
        var problem = ProblemFile.Load(Repository.Example(name));
        var refusal = Assert.Throws<InputException>(() => Planner.Solve(problem, options));
        Assert.Contains($"the {encoding} encoding", refusal.Message);
    }

    [Fact]
    public void The_fewest_steps_never_pass_for_the_shortest_length() =>
        Assert.Throws<InputException>(() => Planner.Validate(Ferry, "", new() { Encoding = "exists" }));

    [Fact]
    public void Any_plan_keeps_to_the_most_moves()
    {
        foreach (var drawn in Planner.Generate(new(25) { Count = 10, Solved = true }))
        {
            var options = new PlannerOptions { Objective = PlanObjective.Any, MaxMoves = drawn.Shortest };
            Assert.Equal(drawn.Shortest, Planner.Solve(drawn.Problem, options).Length);
            Assert.False(Planner.Solve(drawn.Problem, options with { MaxMoves = drawn.Shortest - 1 }).MeetsObjective);
        }
    }

    private static int Samples(int usual) =>
        usual * (int.TryParse(Environment.GetEnvironmentVariable("PLAN_MUTANT_ROUNDS"), out int rounds) ? rounds : 1);

    private static PlanResult Solve(ProblemFile problem, string encoding, string solver = "cdcl") =>
        Planner.Solve(problem, new() { Encoding = encoding, Solver = solver });
}
