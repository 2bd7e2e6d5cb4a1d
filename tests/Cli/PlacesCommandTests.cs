namespace BlocksPlanner.Tests.Cli;

public sealed class PlacesCommandTests : IDisposable
{
    private const string Swap =
        "{places: [left, middle, right], max-height: [2, 2, 1], initial: [[A, B], [], []], goal: {A: right}}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Moves_name_their_places()
    {
        Assert.Equal(
            [
                "1. move B from A at place left to table at place middle",
                "2. move A from table at place left to table at place right",
            ],
            Run.WithInput(Swap, "-").Lines[..2]
        );
        Assert.Equal(
            """{"block":"B","from":"A","to":"table","fromPlace":"left","toPlace":"middle"}""",
            Run.WithInput(Swap, "-", "--format", "json").Json.GetProperty("moves")[0].GetRawText()
        );
        Assert.EndsWith(
            "\n[  B   ]    .\n[  A   ]    .        .\n==========================\n  left    middle   right",
            Run.WithInput(Swap, "-", "--show").Out.Split("\n\n")[0]
        );
    }

    [Theory]
    [InlineData("places: 3\ninitial:\n- [A]\n- [B]\ngoal: []", "3:1", "initial has 2 stacks for 3 places")]
    [InlineData("places: 1\ninitial: [[A]]\ngoal:\n- []\n- [A]", "5:3", "goal has 2 stacks for 1 place")]
    [InlineData(
        "places: 2\nmax-height: [2, 1]\ninitial:\n- []\n- [A, B]\ngoal: []",
        "5:7",
        "'B' at height 2, and max-height is 1 for place '1'"
    )]
    [InlineData("max-height: 1\ninitial: [[A], [B]]\ngoal: [[A, B]]", "3:12", "goal puts 'B' at height 2")]
    [InlineData("places: 2\nmax-height: [1]\ninitial: []\ngoal: []", "2:13", "1 number for 2 places")]
    [InlineData("max-height: [1, 2]\ninitial: []\ngoal: []", "1:13", "needs the key places")]
    [InlineData("places: 2\nmax-stacks: 2\ninitial: []\ngoal: []", "2:13", "not both")]
    [InlineData("places: 0\ninitial: []\ngoal: []", "1:9", "a whole number from 1")]
    [InlineData("places: [a, A]\ninitial: []\ngoal: []", "1:13", "'A' twice")]
    [InlineData("places: [table]\ninitial: []\ngoal: []", "1:10", "reserved")]
    [InlineData("places: [l, r]\ninitial: {A: table}\ngoal: []", "2:11", "must say which place 'A' stands in")]
    [InlineData("places: [l, r]\ninitial: {A: l, B: l}\ngoal: []", "2:17", "second block at the bottom of place 'l'")]
    [InlineData("places: [left, right]\ninitial: {A: left}\ngoal: {A: rigth}", "3:11", "'right'")]
    [InlineData("places: 3\ninitial: [[1], [2], []]\ngoal: {1: 2}", "3:11", "could be a block or a place")]
    public void A_problem_that_does_not_fit_its_places_gets_an_error_with_the_line(
        string text,
        string position,
        string cause
    )
    {
        var run = Run.WithInput(text, "-");
        Assert.Equal(2, run.Exit);
        Assert.Contains($":{position}: ", run.Error);
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("move B from left to middle\nmove A to right", "valid: 2 moves, a shortest")]
    [InlineData("move B to place right\nmove B from right to middle\nmove A to table at place right", "valid: 3 moves")]
    [InlineData("(move b a middle)\n(move a left right)", "valid: 2 actions, a shortest")]
    [InlineData("""[{"block": "B", "toPlace": "middle"}, {"block": "A", "toPlace": "right"}]""", "valid: 2 moves")]
    [InlineData("move B to table", "say which one")]
    [InlineData("move B from middle to right", "'B' is in place 'left', not in place 'middle'")]
    [InlineData("move B to right\nmove A to right", "is full")]
    [InlineData("move B to right\nmove A to table at place right", "place 'right' is not empty")]
    [InlineData("move B to right\nmove A to middle", "'A' is in place 'middle', not in place 'right'")]
    [InlineData("(move b left middle)", "'B' is on 'A', not on the table")]
    [InlineData("move B to midle", "no block or place 'midle'")]
    public void Validate_knows_the_places(string plan, string verdict) =>
        Assert.Contains(verdict, Run.WithInput(plan, "validate", scratch.Write("p.yaml", Swap), "-").Out);

    [Fact]
    public void A_name_of_both_a_block_and_a_place_is_not_guessed_at()
    {
        string problem = scratch.Write("p.yaml", "{places: 3, initial: [[1, 2], [], []], goal: [[], [2, 1], []]}");
        Assert.Contains("could be a block or a place", Run.WithInput("move 2 to 1", "validate", problem, "-").Out);
        Assert.All(
            ["text", "json", "pddl"],
            format =>
                Assert.Equal(0, Run.WithInput(Run.Plan(problem, "--format", format).Out, "validate", problem, "-").Exit)
        );
    }

    [Theory, InlineData(null), InlineData("3"), InlineData("4,1,3")]
    public void A_generated_problem_has_one_answer_in_every_format(string? ceilings)
    {
        for (int seed = 1; seed <= 2; seed++)
        {
            string[] files = Array.ConvertAll(["yaml", "json", "pddl"], kind => scratch[$"p.{kind}"]);
            foreach (string file in files)
                Assert.Equal(
                    0,
                    Run.Plan([
                        "generate",
                        "--blocks",
                        "4",
                        "--places",
                        "3",
                        "--seed",
                        $"{seed}",
                        "-o",
                        file,
                        .. ceilings is null ? [] : new[] { "--max-height", ceilings },
                    ]).Exit
                );
            int? shortest = BreadthFirstOnPlaces.ShortestLength(ProblemFile.Load(files[0]).Stated.RequiredBlocks);
            Assert.All(files, file => Assert.Equal(shortest, Planner.Solve(ProblemFile.Load(file)).Length));
            Assert.Equal(shortest, ProblemFile.Load(files[0]).Stated.RequiredBlocks.Solve("search").Length);
            if (shortest is not null)
                Assert.Equal(
                    0,
                    Run.WithInput(Run.Plan(files[0], "--format", "pddl").Out, "validate", files[2], "-").Exit
                );
        }
    }

    [Fact]
    public void Every_way_to_share_the_blocks_among_the_places_is_as_likely()
    {
        var random = new SeededRandom(1);
        foreach (int blocks in (int[])[2, 4])
        {
            var counts = Enumerable
                .Range(0, 5000)
                .CountBy(_ => string.Join(' ', RandomHeights.Draw(blocks, [3, 2, 1], random)))
                .ToList();
            Assert.Equal(5, counts.Count);
            Assert.All(counts, each => Assert.InRange(each.Value, 900, 1100));
        }
    }

    [Theory, InlineData("auto"), InlineData("order"), InlineData("direct")]
    public void Every_answer_has_a_certificate_that_verifies(string encoding)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            string problem = scratch.Write("p.json", SampleProblems.OnPlaces(seed, 5, withLocatedTops: false).ToText());
            var run = Run.Plan(
                problem,
                "--encoding",
                encoding,
                "--threads",
                seed % 8 == 7 ? "2" : "1",
                "--certificate",
                scratch["c"]
            );
            Assert.InRange(run.Exit, 0, 1);
            Assert.StartsWith("accepted", Run.Plan("verify", problem, scratch["c"]).Out);
            Assert.InRange(Directory.GetFiles(scratch["c"], "*.proof").Length, 0, 1);
        }
    }

    [Theory]
    [InlineData(@"(cycle \d+) \S+ ", "$1 1 ", "not the three steps of a cycle")]
    [InlineData(@"(cycle \d+)( \S+) \S+ \S+", "$1$2$2$2", "not the three steps of a cycle")]
    [InlineData(@"(cycle \d+) \S+", "$1", "not the three steps of a cycle")]
    [InlineData(@"\A", "extend 99 0\n", "block 99 has no events")]
    [InlineData(@"core .*\n", "$0$0", "counted twice")]
    [InlineData(@"(?s)core.*", "", "the evidence shows only")]
    public void A_damaged_order_certificate_is_rejected(string pattern, string replacement, string reason)
    {
        string problem = scratch.Write("p.yaml", Run.Plan("generate", "--blocks", "9", "--places", "3").Out),
            proof = scratch["c/order.proof"];
        Run.Plan(problem, "--certificate", scratch["c"]);
        File.WriteAllText(
            proof,
            new System.Text.RegularExpressions.Regex(pattern).Replace(File.ReadAllText(proof), replacement, count: 1)
        );
        var run = Run.Plan("verify", problem, scratch["c"]);
        Assert.Contains(reason, run.Out);
        Assert.Equal(1, run.Exit);
    }
}
