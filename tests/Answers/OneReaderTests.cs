namespace BlocksPlanner.Tests.Answers;

/// <summary>A clean plan has one verdict, whether it is validated or scored.</summary>
public class OneReaderTests
{
    private const string Rest = "(pick-up b)\n(stack b c)\n(pick-up a)\n(stack a b)";

    private static readonly PlannerOptions NoSearch = new() { TimeLimit = TimeSpan.Zero };

    private static readonly ProblemFile Sussman = ProblemFile.Load(Repository.Example("sussman.yaml"));

    internal static void AssertSameVerdict(ProblemFile problem, string plan, string? answer = null)
    {
        var strict = Planner.Validate(problem, plan, NoSearch);
        var lenient = Planner.Score(problem, answer ?? plan, null, NoSearch);
        Assert.True(
            (strict.Valid, strict.Length, strict.Step) == (lenient.Valid, lenient.Length, lenient.Step),
            $"{answer ?? plan}\nvalidate: {strict.Reason}\nscore: {lenient.Reason}");
    }

    [Theory]
    [InlineData("sussman.yaml"), InlineData("dig-out.yaml"), InlineData("three-stacks.yaml")]
    [InlineData("three-places.yaml"), InlineData("partial-goal.yaml"), InlineData("random-100.yaml")]
    [InlineData("pddl/sussman.pddl"), InlineData("pddl/in-hand.pddl")]
    public void Our_plans_for_the_examples_get_one_verdict_from_validate_and_score(string name) =>
        Assert.All(["text", "json", "pddl"], format =>
            AssertSameVerdict(
                ProblemFile.Load(Repository.Example(name)),
                Run.Plan(Repository.Example(name), "--format", format, "--time-limit", "1").Out));

    [Fact]
    public void The_example_plan_gets_one_verdict_from_validate_and_score() =>
        AssertSameVerdict(
            ProblemFile.Load(Repository.Example("pddl/sussman.pddl")),
            File.ReadAllText(Repository.Example("pddl/detour.plan")));

    [Fact]
    public void The_plans_of_stored_certificates_get_one_verdict_from_validate_and_score()
    {
        string[] plans = Directory.GetFiles(Repository.Stored(""), "plan.txt", SearchOption.AllDirectories);
        Assert.NotEmpty(plans);
        Assert.All(plans, plan =>
            AssertSameVerdict(
                ProblemFile.Load(Directory.GetFiles(Path.GetDirectoryName(plan)!, "problem.*").Single()),
                File.ReadAllText(plan)));
    }

    [Fact]
    public void Public_plans_get_one_verdict_from_validate_and_score() =>
        Assert.All(Repository.KnownAnswers("plans"), row =>
            AssertSameVerdict(
                ProblemFile.Load(Repository.Shared("plans/domain.pddl"), Path.ChangeExtension(row[0], "pddl")),
                File.ReadAllText(row[0])));

    [Theory, InlineData("text"), InlineData("json"), InlineData("pddl")]
    public void Our_plan_of_no_steps_gets_one_verdict_from_validate_and_score(string format)
    {
        const string Solved = "{initial: [[A]], goal: [[A]]}";
        AssertSameVerdict(ProblemFile.Parse(Solved), Run.WithInput(Solved, "-", "--format", format).Out);
    }

    [Theory]
    [InlineData("step    0: UNSTACK C A\n        1: PUT-DOWN C\n        2: PICK-UP B")]
    [InlineData("1: (put-down c) [1]\n0: (unstack c a) [1]\n2: (pick-up b) [1]")]
    [InlineData("(unstack c a) ; (pick-up b)\n(put-down c)\n" + Rest)]
    [InlineData("(unstack c a) [1]\n(put-down z) [1]\n" + Rest)]
    [InlineData("""[{"block": "C", "from": "A", "to": "table"}, {"block": "A", "to": "A"}]""")]
    public void A_clean_plan_keeps_its_verdict_inside_an_answer(string plan) =>
        Assert.All(["@", "Here it is:\n@\n\nThat is all.", "So:\n```\n@\n```", "[PLAN]\n@\n[PLAN END]"], frame =>
            AssertSameVerdict(Sussman, plan, frame.Replace("@", plan)));

    [Theory]
    [InlineData("unstack(C, A); putdown(C)", "(unstack C A)|(put-down C)")]
    [InlineData("pickup(B); putdown(B); pickup(B)", "(pick-up B)|(put-down B)|(pick-up B)")]
    [InlineData("(unstack C A) [1] // so that A is clear", "(unstack C A)")]
    [InlineData("(unstack C A); (put-down C) [1]; (pick-up B)", "(unstack C A)|(put-down C)|(pick-up B)")]
    [InlineData("move C to the table; then put B on C", "move C to table|move B to C")]
    [InlineData("(UNSTACK C A)\nPut it down.", "(unstack C A)|(put-down C)")]
    [InlineData("# Draft\n1. move A to B\n2. move B to C\n# Final\n1. move C to table", "move C to table")]
    public void English_and_Markdown_are_not_taken_for_comments(string answer, string steps) =>
        Assert.Equal(steps, string.Join('|', Planner.Score(Sussman, answer).Steps));

    [Fact]
    public void Outside_the_brackets_of_PDDL_a_place_is_its_top()
    {
        var problem = ProblemFile.Parse("{places: [left, right], initial: [[A, B], []], goal: [[], [B, A]]}");
        Assert.True(Planner.Score(problem, "move(B, left, right)\nmove(A, left, right)").Valid);
        AssertSameVerdict(problem, "(move B left right)\n(move A left right)");
    }

    [Fact]
    public void A_cursor_code_stays_in_the_name_of_a_block_and_goes_from_an_answer()
    {
        Assert.Equal("a\e[2Ab", TextDecoder.Tidy("\e[1ma\e[2Ab\e[0m"));
        Assert.True(Planner.Score(Sussman, "\e[?25lmove C to table\e[2A\nmove B to C\nmove A to B").Valid);
    }
}
