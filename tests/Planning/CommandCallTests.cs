namespace BlocksPlanner.Tests.Planning;

/// <summary>The calls that the commands are made of, as a program uses them.</summary>
public class CommandCallTests
{
    private static readonly ProblemFile Sussman = ProblemFile.FromStacks([["A", "C"], ["B"]], [["C", "B", "A"]]);

    [Fact]
    public void Frames_keep_each_stack_in_its_column() =>
        Assert.Equal(
            ["AC|B|", "A|B|C", "A||CB", "||CBA"],
            new Storyboard(Planner.Solve(Sussman)).Frames.Select(frame =>
                string.Join('|', frame.Columns.Select(stack => string.Concat(stack)))
            )
        );

    [Fact]
    public void A_plan_in_actions_has_no_storyboard() =>
        Assert.Throws<ArgumentException>(() => new Storyboard(Planner.Solve(Sussman, new() { Encoding = "search" })));

    [Fact]
    public void Reasons_name_their_blocks() =>
        Assert.Equal(["A", "C", "B"], Planner.Explain(Planner.Solve(Sussman)).SelectMany(reason => reason.Blocks));

    [Theory, InlineData(true, 3), InlineData(false, null)]
    public void A_wrong_plan_waits_for_the_shortest_length_only_if_asked(bool search, int? shortest)
    {
        using var plan = new MemoryStream("move A to B"u8.ToArray());
        var verdict = Planner.Validate(Sussman, plan, "plan", searchIfInvalid: search);
        Assert.Equal(("move A to B", shortest), (verdict.StepText, verdict.Shortest));
    }

    [Fact]
    public void Problems_of_one_name_are_compared_apart()
    {
        var report = Planner.Compare(
            [Sussman, ProblemFile.FromStacks([["A", "B"]], [["B", "A"]])],
            new ComparisonOptions { Encodings = ["direct"], BySize = true }
        );
        report.RequireAgreement();
        Assert.Equal([2, 3], report.Rows.Select(row => row.Result?.Length));
    }

    [Fact]
    public void A_generated_problem_has_one_shortest_length_in_every_form()
    {
        var drawn = Planner.Generate(new GeneratorOptions(5) { Length = 4 }).Single();
        var (problem, domain) = (new ProblemSource("p", drawn.ToPddl()), new ProblemSource("d", drawn.ToPddlDomain()));
        Assert.Equal((false, true), (problem.IsDomain, domain.IsDomain));
        Assert.Equal(4, Planner.Solve(new ProblemLoader().Load(problem, domain)).Length);
        Assert.Equal(4, Planner.Solve(ProblemFile.Parse(drawn.ToJson())).Length);
    }

    [Fact]
    public void A_limit_on_stacks_is_not_dropped_for_PDDL() =>
        Assert.Throws<InputException>(Planner.Generate(new GeneratorOptions(5) { MaxStacks = 3 }).Single().ToPddl);
}
