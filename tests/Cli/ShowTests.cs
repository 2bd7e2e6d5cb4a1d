using BlocksPlanner.Cli.Html;
using BlocksPlanner.Cli.Pictures;

namespace BlocksPlanner.Tests.Cli;

public class ShowTests
{
    private const string LongAndWide = """
        initial: [[積み木, a very long name with an ending of 1, é], [🙂, a very long name with an ending of 2]]
        goal: [[é, 🙂]]
        """;

    private static readonly string Sussman = Repository.Example("sussman.yaml");

    [Fact]
    public void Pictures_that_are_cut_short_leave_the_whole_plan()
    {
        var (drawing, text) = (new StackDrawing(Planner.Solve(ProblemFile.Load(Sussman)), 80), new StringWriter());
        Assert.Throws<OperationCanceledException>(() => drawing.Write(text, inColor: false, new(canceled: true)));
        Assert.Equal("start\n" + Run.Plan(Sussman).Out, text.ToString().ReplaceLineEndings("\n"));
    }

    [Fact]
    public void The_moved_block_is_marked_and_stacks_keep_their_places() =>
        Assert.StartsWith(
            """
            start
            [C]
            [A] [B]
            ===========

            1. move C from A to table
            [A] [B] >C<
            ===========

            2. move B from table to C
                    >B<
            [A]     [C]
            ===========
            """,
            Run.Plan(Sussman, "--show").Out
        );

    [Theory, InlineData(4), InlineData(12), InlineData(31), InlineData(80)]
    public void Pictures_fit_the_window(int width)
    {
        var run = Run.Of(Run.Utf8(LongAndWide), ["-", "--show"], terminal => terminal with { Width = () => width });
        string[] rows = [.. run.Lines.Where(line => line.TrimStart()[0] is '[' or '>' or '=')];
        Assert.All(rows, row => Assert.InRange(Cells.WidthOf(row), 1, width));
        Assert.Equal(4 * 5, rows.Sum(row => row.Count(letter => letter is ']' or '<')));
    }

    [Theory]
    [InlineData("積み木", 8, "積み木")]
    [InlineData("積み木積み木", 7, "積み…木")]
    [InlineData("e\u0301", 3, "e\u0301")]
    [InlineData("container-0001", 9, "cont…0001")]
    public void A_name_takes_exactly_its_cells(string name, int width, string expected) =>
        Assert.Equal((expected, width), (Cells.Fit(name, width).Trim(), Cells.WidthOf(Cells.Fit(name, width))));

    [Fact]
    public void A_block_in_the_hand_is_drawn_apart() =>
        Assert.Equal("hand: [ cup  ]", Run.Plan(Repository.Example("pddl/in-hand.pddl"), "--show").Lines[1]);

    [Fact]
    public void With_a_format_for_programs_the_pictures_go_to_standard_error()
    {
        var run = Run.Plan(Sussman, "--show", "--format", "json");
        Assert.Equal(3, run.Json.GetProperty("length").GetInt32());
        Assert.Equal(Run.Plan(Sussman, "--show").Out, run.Error);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void No_two_blocks_ever_share_a_spot(bool withTray)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var problem = seed % 2 == 0 ? SampleProblems.WithLimitedTable(seed, 6) : SampleProblems.Uniform(40, seed);
            var stage = new Stage(new Storyboard(problem.Solve()), withTray);
            var spots = stage.Start.ToDictionary();
            foreach (var (block, spot) in stage.Steps)
            {
                spots[block] = spot;
                Assert.Distinct(spots.Values);
                Assert.All(spots.Values.Where(each => each.Height > 0), each =>
                    Assert.Contains(each with { Height = each.Height - 1 }, spots.Values)
                );
            }
        }
    }
}
