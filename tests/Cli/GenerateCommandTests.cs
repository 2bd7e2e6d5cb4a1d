namespace BlocksPlanner.Tests.Cli;

public class GenerateCommandTests
{
    [Theory, InlineData(20), InlineData(100), InlineData(300)]
    public void A_seed_gives_the_same_problem_on_every_platform(int blocks) =>
        Assert.EndsWith(
            Run.Plan("generate", "--blocks", $"{blocks}", "--seed", "1").Out,
            File.ReadAllText(Repository.Example($"random-{blocks}.yaml"))
        );

    [Fact]
    public void A_folder_of_pddl_has_its_domain_and_the_same_problems_as_yaml()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            0,
            Run.Plan(
                "generate",
                "--blocks",
                "9",
                "--stacks",
                "3",
                "--count",
                "3",
                "--format",
                "pddl",
                "-o",
                scratch["set"]
            ).Exit
        );
        Assert.Equal(4, Directory.GetFiles(scratch["set"]).Length);

        var pddl = ProblemFile
            .Load(scratch["set/domain.pddl"], scratch["set/blocks-9-stacks-3-seed-0002.pddl"])
            .Stated.RequiredBlocks;
        var yaml = ProblemFile.Parse(Run.Plan("generate", "--blocks", "9", "--stacks", "3", "--seed", "2").Out)
            .Stated.RequiredBlocks;
        Assert.Equal(
            yaml.Initial.Stacks.Select(stack => string.Concat(stack.Select(yaml.NameOf))).Order(),
            pddl.Initial.Stacks.Select(stack => string.Concat(stack.Select(pddl.NameOf))).Order()
        );
        Assert.Equal((3, yaml.Solve().LowerBound), (pddl.Initial.Stacks.Count, pddl.Solve().LowerBound));
    }

    [Fact]
    public void With_max_stacks_each_state_that_fits_is_as_likely()
    {
        // Four blocks make one stack in 24 ways, and two in 36.
        var counts = Planner
            .Generate(new(4) { MaxStacks = 2, Count = 6000 })
            .CountBy(each => string.Join(' ', each.Problem.Stated.RequiredBlocks.Initial.CopySupports()))
            .ToList();
        Assert.Equal(60, counts.Count);
        Assert.All(counts, each => Assert.InRange(each.Value, 60, 140));
    }

    [Fact]
    public void A_test_set_states_its_max_stacks_and_may_need_more_moves_than_any_free_table()
    {
        var task = Run.Plan("generate --blocks 5 --max-stacks 3 --length 9 --format jsonl".Split(' ')).Json;
        var problem = ProblemFile.Parse(task.GetProperty("problem").GetString()!);
        Assert.Equal((3, 9),
            (problem.Stated.RequiredBlocks.MaxStacks, Planner.Solve(problem, new() { Encoding = "direct" }).Length));
        Assert.Contains("at most 3 stacks", task.GetProperty("prompt").GetString());
    }

    [Fact]
    public void Another_domain_file_is_never_overwritten()
    {
        using var scratch = new Scratch();
        string domain = scratch.Write("domain.pddl", "mine");
        Assert.Equal(
            (2, "mine"),
            (Run.Plan("generate", "--blocks", "3", "-o", scratch["p.pddl"]).Exit, File.ReadAllText(domain))
        );
    }

    [
        Theory,
        InlineData("--blocks 0"),
        InlineData("--blocks 100001"),
        InlineData("--blocks 3 --stacks 4"),
        InlineData("--blocks 3 --count 2"),
        InlineData("--blocks 5 --max-stacks 2 --stacks 3"),
        InlineData("--blocks 5 --max-stacks 3 --places 3"),
        InlineData("--blocks 5 --max-stacks 3 --format pddl"),
        InlineData("--seed 1")
    ]
    public void A_request_that_cannot_be_met_is_refused(string options) =>
        Assert.Equal(2, Run.Plan(["generate", .. options.Split(' ')]).Exit);
}
