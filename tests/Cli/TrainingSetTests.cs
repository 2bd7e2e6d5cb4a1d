using System.Text.Json;

namespace BlocksPlanner.Tests.Cli;

public sealed class TrainingSetTests : IDisposable
{
    private static readonly string[] Tables =
        ["", "--stacks 2", "--max-stacks 3", "--places 3", "--places 3 --max-height 3", "--max-stacks 3 --stacks 2"];

    private static readonly string[][] OtherOptions =
    [
        ["", "--arms 1", "--arms 2"], ["", "--weights 5"], ["", "--length 4-6"], ["", "--unsolvable 0.5"],
        ["", "--names words --distinct", "--names random"],
    ];

    private readonly Scratch scratch = new();

    public static TheoryData<string> OnEachTable => [.. Tables];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(OnEachTable)), Trait("Round", "Longer")]
    public void With_any_options_each_solution_earns_1_and_an_excluded_set_shares_no_problem(string table)
    {
        string[] all = OtherOptions.Aggregate<string[], string[]>([table], (made, choices) =>
            [.. from before in made from choice in choices select $"{before} {choice}"]);
        foreach (string options in all.Where((_, index) => LongerRound.IsOn || index % 7 == table.Length % 7))
        {
            // Four blocks in two stacks have too few problems for two sets.
            string request = $"--blocks {(table.Contains("--stacks") ? "5-6" : "4-5")} --count 2 --solutions {options}";
            var first = Generate(request);
            string path = scratch.Write("first.jsonl", string.Join('\n', first));
            // The same seed would give the same problems again.
            var second = Generate(request, "--exclude", path);
            Assert.Empty(first.Select(FormOf).Intersect(second.Select(FormOf)));
            Assert.All(first.Concat(second), line =>
            {
                var verdict = new Scorer { Strict = true }.Score(ProblemOf(line), TextOf(line, "solution"));
                Assert.True(verdict.Reward == 1, $"{options}\n{line}\n{verdict.Reason}");
            });
        }
    }

    [Fact]
    public void A_set_of_any_form_is_excluded_under_any_names()
    {
        string[] request = ["generate", "--blocks", "3", "--count", "20", "--distinct"];
        var kept = Generate(string.Join(' ', request[1..]), "--names", "words");
        Run.Plan([.. request, "--format", "pddl", "-o", scratch["folder"]]);
        string list = scratch.Write("list.json", $"[\n{string.Join(",\n", kept)}\n]");
        foreach (string path in (string[])[scratch["folder"], list])
            Assert.Empty(
                Generate("--blocks 3 --count 30", "--exclude", path).Select(FormOf).Intersect(kept.Select(FormOf)));
        Assert.Contains("would overwrite", Run.Plan([.. request, "--exclude", list, "--solutions", "--format", "jsonl", "-o", list]).Error);
        Assert.Contains("bad.jsonl: line 2: ", Run.Plan(
            "generate", "--blocks", "3", "--exclude", scratch.Write("bad.jsonl", $"{kept[0]}\n{{}}")).Error);
    }

    [Theory]
    [InlineData("--arms 1"), InlineData("--arms 2"), InlineData("--weights 5"), InlineData("--places 3 --max-height 3")]
    [InlineData("--places 3 --arms 2"), InlineData("--places 3 --weights 4"), InlineData("--places 3")]
    public void A_folder_of_pddl_is_excluded_whatever_its_domain(string options)
    {
        string[] request = ["generate", "--blocks", "5", "--count", "4", "--format", "pddl", .. options.Split(' ')];
        Run.Plan([.. request, "-o", scratch["first"]]);
        Assert.Equal("", Run.Plan([.. request, "--exclude", scratch["first"], "-o", scratch["a/b"]]).Out);
        Assert.Equal(["domain.pddl"], NamesIn("first").Intersect(NamesIn("a/b")));

        IEnumerable<string?> NamesIn(string folder) => Directory.GetFiles(scratch[folder]).Select(Path.GetFileName);
    }

    [Fact]
    public void Test_sets_in_a_folder_are_excluded_with_any_arms_and_what_excludes_nothing_is_refused()
    {
        Directory.CreateDirectory(scratch["sets"]);
        Assert.Contains(
            "no problem to exclude", Run.Plan("generate", "--blocks", "3", "--exclude", scratch["sets"]).Error);
        Run.Plan("generate", "--blocks", "6", "--count", "2", "-o", scratch["sets/test.jsonl"]);
        Assert.EndsWith("seed-0003", TextOf(Generate("--blocks 6 --arms 1", "--exclude", scratch["sets"])[0], "id"));
        Assert.Equal(2, Run.Plan("generate", "--blocks", "3", "--exclude", Repository.Example("pddl/ferry")).Exit);
    }

    [Fact]
    public void A_short_set_reaches_both_ends_of_its_range() =>
        Assert.Equal([5, 20, 35, 50], Generate("--blocks 5-50 --count 4").Select(line => ProblemOf(line).Blocks.Count));

    [Fact]
    public void Ranges_are_spread_evenly_and_a_size_that_runs_out_leaves_its_turns_to_the_others()
    {
        var cells = Generate("--blocks 5-7 --length 2-5 --count 24").CountBy(line => TextOf(line, "id")[..17]).ToList();
        Assert.Equal(12, cells.Count(cell => cell.Value == 2));

        var run = Run.Plan("generate", "--blocks", "2-5", "--count", "40", "--distinct", "--format", "jsonl");
        Assert.Equal((40, 5), (run.Lines.Length, run.Lines.Count(line => line.Contains("\"blocks-2-"))));
        Assert.Contains("no further distinct problem of 2 blocks", run.Error);
        Assert.Contains("the goal already holds in", run.Error);
        Assert.Contains(
            $"used the seeds 1 to {TextOf(JsonElement.Parse(run.Lines[^1]), "id").Split('-')[^1]}.", run.Error);
    }

    [Fact]
    public void Two_places_get_problems_that_have_plans() =>
        Assert.Contains(
            Generate("--blocks 10 --places 2 --count 5"), line => line.GetProperty("shortest").GetInt32() > 1);

    [Fact]
    public void A_users_problem_gets_the_prompt_that_it_would_have_in_a_set() =>
        Assert.All(Tables.SelectMany(table => Generate($"--blocks 5 --arms 2 --weights 3 {table}")), line =>
            Assert.Equal(TextOf(line, "prompt") + "\n", Run.WithInput(TextOf(line, "problem"), "prompt", "-").Out));

    [Fact]
    public void A_prompt_states_every_part_of_a_partial_goal()
    {
        string prompt = ProblemFile.FromPartialGoal(
            [["A", "B"], ["C"]], new Dictionary<string, string> { ["A"] = "C" }, ["B"], new() { MaxHeight = [2] })
                .ToPrompt();
        Assert.Contains("No stack may have more than 2 blocks.", prompt);
        Assert.Contains("- A on C\n- nothing on B\n- any other block may end anywhere", prompt);
    }

    [Fact]
    public void The_prompt_for_other_PDDL_holds_the_whole_task_and_no_comment()
    {
        var problem = ProblemFile.Parse(Courier.With("(:goal", "; a hint\n(:goal"));
        string prompt = problem.ToPrompt();
        Assert.DoesNotContain("hint", prompt);
        var quoted = ProblemFile.Parse(prompt[prompt.IndexOf("(define")..prompt.IndexOf("Find a plan")]);
        string answer = $"[PLAN]\n{string.Join('\n', Planner.Solve(quoted).Actions!)}\n[PLAN END]";
        Assert.Equal(1, new Scorer { Strict = true }.Score(problem, answer).Reward);
    }

    [Theory]
    [InlineData("", "move B to C\nmove A to B", 0), InlineData("", "move B to the table\nmove A to B", 1)]
    [InlineData("", "move B to C\nmove B to the table\nmove A to B", 2.0 / 3)]
    [InlineData("weights: {B: 9},", "move B to C\nmove B to the table\nmove A to B", 10.0 / 19)]
    [InlineData("weights: {B: 9},", "move C to B\nmove C to the table\nmove B to the table\nmove A to B", 10.0 / 12)]
    public void A_reward_is_the_best_cost_over_the_plans(string keys, string plan, double reward)
    {
        var problem = ProblemFile.Parse($"{{{keys} initial: [[A, B], [C]], goal: [[B, A], [C]]}}");
        foreach (string answer in (string[])[$"[PLAN]\n{plan}\n[PLAN END]", $"<answer>\n[PLAN]\n{plan}\n[PLAN END]</answer>"])
            Assert.Equal(reward, new Scorer { Strict = true }.Score(problem, answer).Reward, precision: 9);
    }

    private static List<JsonElement> Generate(string options, params string[] more)
    {
        var run = Run.Plan(
            ["generate", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more, "--format", "jsonl"]);
        Assert.True(run.Exit == 0, $"{options}\n{run.Error}");
        return [.. run.Lines.Select(line => JsonElement.Parse(line))];
    }

    private static string TextOf(JsonElement line, string field) => line.GetProperty(field).GetString()!;

    private static ProblemFile ProblemOf(JsonElement line) => ProblemFile.Parse(TextOf(line, "problem"));

    /// <summary>The least description under all renamings.</summary>
    private static string FormOf(JsonElement line)
    {
        var problem = ProblemOf(line).Stated.RequiredBlocks;
        IEnumerable<int[]> orders = [[]];
        foreach (int _ in problem.AllBlocks)
            orders =
                [.. from order in orders from block in problem.AllBlocks.Except(order) select (int[])[.. order, block]];
        return orders.Min(order => string.Join(' ', order.Select(block => (
            Array.IndexOf(order, problem.Initial.SupportOf(block).Number),
            Array.IndexOf(order, problem.Goal.SupportOf(block).Number),
            problem.InitialPlaceOf(block), problem.Goal.PlaceOf(block), problem.PriceOf(block).Once))))!;
    }
}
