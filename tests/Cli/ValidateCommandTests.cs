using BlocksPlanner.Tests.Answers;

namespace BlocksPlanner.Tests.Cli;

public class ValidateCommandTests
{
    private const string Rest = "(pick-up b)\n(stack b c)\n(pick-up a)\n(stack a b)\n";

    private static readonly string Yaml = Repository.Example("sussman.yaml"),
        Pddl = Repository.Example("pddl/sussman.pddl");

    [Theory]
    [InlineData("initial: C on A\ngoal: A on B on C\nmove C to table\n")]
    [InlineData("(define (plan p) (unstack c a))")]
    public void An_answer_that_only_resembles_a_problem_is_a_wrong_plan(string answer) =>
        Assert.Equal(1, Run.WithInput(answer, "validate", Yaml, "-").Exit);

    /// <summary>So many facts are kept in rows, and not hashed.</summary>
    [Fact]
    public void A_plan_for_ten_thousand_blocks_in_PDDL_needs_every_action()
    {
        using var scratch = new Scratch();
        string problem = scratch.Write("p.pddl", Run.Plan("generate", "--blocks", "10000", "--format", "pddl").Out);
        string[] actions = Run.Plan(problem, "--time-limit", "0").Lines[..^1];

        Assert.Equal(0, Validate(actions).Exit);
        Assert.Contains("is false", Validate([.. actions[..100], .. actions[101..]]).Out);
        Assert.Equal(1, Validate(actions[..^2]).Exit);

        Run Validate(string[] plan) =>
            Run.WithInput(string.Join('\n', plan), "validate", problem, "-", "--time-limit", "0");
    }

    [Fact]
    public void Without_a_domain_a_plan_cannot_end_with_a_block_in_the_hand()
    {
        using var scratch = new Scratch();
        var run = Run.WithInput(
            "(unstack b a)",
            "validate",
            scratch.Write("p.yaml", "initial: [[A, B]]\nclear: [A]"),
            "-"
        );
        Assert.Equal((1, "  'B' is still in the hand"), (run.Exit, run.Lines[^1]));
    }

    [Theory]
    [
        InlineData("sussman.yaml"),
        InlineData("dig-out.yaml"),
        InlineData("three-stacks.yaml"),
        InlineData("pddl/sussman.pddl"),
        InlineData("pddl/in-hand.pddl")
    ]
    public void Our_own_plans_are_valid_and_shortest_in_every_format(string name) =>
        Assert.All(["text", "json", "pddl"], format =>
        {
            var run = Run.WithInput(
                Run.Plan(Repository.Example(name), "--format", format).Out,
                "validate",
                Repository.Example(name),
                "-"
            );
            Assert.Matches(@"^valid: \d+ (moves|actions), a shortest plan\n$", run.Out + run.Error);
        });

    [Fact]
    public void Names_that_look_like_syntax_survive_the_round_trip()
    {
        using var scratch = new Scratch();
        string problem = scratch.Write(
            "p.yaml",
            """
            initial: [["from", "a to b", "x; (y)", "two  spaces", "new\nline", "block-3"]]
            goal: [["block-3", "new\nline", "two  spaces", "x; (y)", "a to b", "from"]]
            """
        );
        Assert.All(["text", "json", "pddl"], format =>
        {
            string plan = Run.Plan(problem, "--format", format).Out;
            Assert.Equal(0, Run.WithInput(plan, "validate", problem, "-").Exit);
            OneReaderTests.AssertSameVerdict(ProblemFile.Load(problem), plan);
        });
    }

    [Theory]
    [InlineData("0: (UNSTACK C A) [1]\r\n1: (PUT-DOWN C) [1]\r\n")]
    [InlineData("; found\n0.001: (unstack c a)  [D:1.00; C:0.10]\n\n0.002:(put-down c) ; fine\n")]
    [InlineData("step    0: UNSTACK C A\n        1: PUT-DOWN C\n")]
    [InlineData("STEP 0: unstack(c,a)\nSTEP 1: put-down(c)\n")]
    [InlineData("unstack c a (1)\nput-down c (1)\n")]
    [InlineData("\e[32m(unstack c a)\e[0m\n(put-down c)\n")]
    [InlineData("Time 10\n(unstack c a)\n(put-down c) ; stack it later\n")]
    [InlineData("1. (unstack c a) (put-down c)\n")]
    public void Plans_are_read_as_tools_write_them(string start) =>
        Assert.All([Yaml, Pddl], problem =>
        {
            Assert.Equal(
                new Run(0, "valid: 6 actions, a shortest plan\n", ""),
                Run.WithInput(start + Rest, "validate", problem, "-")
            );
            OneReaderTests.AssertSameVerdict(ProblemFile.Load(problem), start + Rest);
        });

    [Theory]
    [InlineData("; x\n(pick-up a)", "step 1 (line 2), '(pick-up a)': (clear a) is false: 'c' is on 'a'")]
    [InlineData(
        "(pick-up b)\n(unstack c a)",
        "step 2 (line 2), '(unstack c a)': (handempty) is false: the hand holds 'b'"
    )]
    [InlineData("(pickup b)", "the domain has no action 'pickup'. Did you mean 'pick-up'?", false)]
    [InlineData("(pick-up z)", "the problem has no object 'z'")]
    [InlineData("(pick-up a b)", "'pick-up' takes 1 argument, not 2")]
    [InlineData("(unstack c a)\n(put-down c)\n" + Rest + "That is all!", "step 7 (line 7)", false)]
    [InlineData("(unstack c a)\n(put-down c)\n" + Rest + "(stack", "step 7 (line 7)")]
    [InlineData("move c to table\n(pick-up b)", "not in the same form", false)]
    [InlineData("1. move a from table to b", "'a' is not clear: 'c' is on it")]
    [InlineData("", "the goal is not met:\n  (on a b) is false: 'a' is on the table\n  (on b c) is false")]
    [InlineData("""{"moves": null}""", "no list of moves", false)]
    [InlineData("""{"moves": [""", "not valid YAML or JSON")]
    public void A_wrong_plan_is_exit_1_with_the_reason(string plan, string message, bool isClean = true)
    {
        var run = Run.WithInput(plan, "validate", Pddl, "-");
        Assert.Equal(1, run.Exit);
        Assert.Contains(message, run.Out);
        if (isClean)
            OneReaderTests.AssertSameVerdict(ProblemFile.Load(Pddl), plan);
    }

    [Theory]
    [InlineData("move C to table; move B to C; then move A to B ; done", "valid: 3 moves", "")]
    [InlineData(
        "move C to table\nmove B to C\nmove A from table to B; move C from table to A",
        "invalid: step 4 (line 3)",
        ""
    )]
    [InlineData(
        "(unstack c a)\n(put-down c) ; (pick-up a)\n" + Rest,
        "valid: 6",
        "<stdin>:2:1: warning: ; starts a comment"
    )]
    [InlineData(
        "1: (put-down c)\n0: (unstack c a)\n10: (stack a b)\n2.5: (pick-up b)\n3: (stack b c)\n9: (pick-up a)",
        "valid: 6",
        ""
    )]
    [InlineData("1: (unstack c a)\n0: (put-down c)", "invalid: step 1 (line 2)", "")]
    [InlineData(
        "1: (put-down c)\n0: (unstack c a)\n" + Rest,
        "invalid: step 1 (line 3), '(pick-up b)': this has no time stamp",
        ""
    )]
    [InlineData(
        "0: (unstack c a)\n0: (put-down c)\n" + Rest,
        "valid: 6",
        "<stdin>:2:1: warning: line 1 has the same time stamp"
    )]
    public void No_step_is_dropped_or_reordered_in_silence(string plan, string verdict, string warning)
    {
        var run = Run.WithInput(plan, "validate", Yaml, "-");
        Assert.StartsWith(verdict, run.Out);
        Assert.StartsWith(warning, run.Error);
        Assert.Equal(warning == "", run.Error == "");
        OneReaderTests.AssertSameVerdict(ProblemFile.Load(Yaml), plan);
    }

    [Fact]
    public void A_broken_set_up_is_exit_2()
    {
        string plan = Repository.Example("pddl/detour.plan"), domain = Repository.Example("pddl/domain.pddl");
        string[][] calls =
        [
            [Pddl],
            [Pddl, "missing.plan"],
            [plan, Pddl],
            [domain, Pddl],
            [domain, plan],
            [Pddl, domain],
            [Yaml, Yaml],
            ["-", "-"],
        ];
        Assert.All(calls, files => Assert.Equal(2, Run.Plan(["validate", .. files]).Exit));
    }

    [Fact]
    public void A_forgotten_plan_is_told_from_a_forgotten_problem()
    {
        string domain = Repository.Example("pddl/domain.pddl");
        Assert.Contains("the plan is missing", Run.Plan("validate", domain, Pddl).Error);
        Assert.Contains("give a PDDL problem", Run.WithInput(Rest, "validate", domain, "-").Error);
    }

    [Theory]
    [InlineData("(board red"), InlineData("hello"), InlineData("""[{"name": "board"}]""")]
    [InlineData("move red to east")]
    public void A_message_about_another_domain_speaks_of_its_actions(string plan)
    {
        var run = Run.WithInput(plan, "validate", Repository.Example("pddl/ferry/problem.pddl"), "-");
        Assert.Matches("board|an action must", run.Out.Split("): ")[^1].Split("': ")[^1]);
        Assert.DoesNotMatch("block|stack|table|road", run.Out + run.Error);
    }

    [Theory]
    [InlineData("INITIAL STATE:\nON(C,A)\nGOAL:\nON(A,B)"), InlineData("3\nA C\nB"), InlineData("(on a b)\n(on b c)")]
    [InlineData("""{"start": [["A"]]}"""), InlineData("initial: on(C,A), clear(C)\ngoal: on(A,C)")]
    public void A_problem_in_an_unknown_format_gets_an_example_that_can_be_solved(string text)
    {
        string[] lines = Run.WithInput(text, "-").Error.TrimEnd().Split('\n');
        Assert.Equal(5, lines.Length);
        Assert.Equal(0, Run.WithInput(string.Join('\n', lines[2..]), "-").Exit);
    }

    [Theory]
    [InlineData("initial: [[A]]\ngoal: [[Z]]"), InlineData("initial: A C\ngoal: A Z"), InlineData("(define (problem")]
    public void A_slip_in_a_known_format_gets_no_example(string text) =>
        Assert.Matches(@"\A<stdin>:\d+:\d+: .*\n\z", Run.WithInput(text, "-").Error);

    [Fact]
    public void A_longer_plan_is_valid_with_its_distance_or_at_a_limit_with_a_bound()
    {
        string plan = Repository.Example("pddl/detour.plan"), large = Repository.Example("random-300.yaml");
        Assert.Equal("valid: 10 actions, 4 more than the shortest (6)\n", Run.Plan("validate", Pddl, plan).Out);
        var run = Run.WithInput(Run.Plan(large, "--time-limit", "0").Out, "validate", large, "-", "--time-limit", "0");
        Assert.Equal(0, run.Exit);
        Assert.Contains("the shortest has at least", run.Out);
    }

    [Fact]
    public void Public_plans_have_their_known_verdicts() => Assert.All(Repository.KnownAnswers("plans"), row =>
        {
            var run = Run.Plan(
                "validate",
                Repository.Shared("plans/domain.pddl"),
                Path.ChangeExtension(row[0], "pddl"),
                row[0],
                "--format",
                "json"
            );
            Assert.Equal(
                $"{(row[1] == "valid" ? 0 : 1)} {row[2]} {row[3]}",
                $"{run.Exit} {run.Json.GetProperty("length")} {run.Json.GetProperty("shortest")}"
            );
        });
}
