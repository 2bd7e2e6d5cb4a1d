using System.Text;

namespace BlocksPlanner.Tests.Reading;

public class YamlProblemTests
{
    private const string Clean = "initial:\n  - [é, C]\n  - [B]\ngoal:\n  - [C, B, é]\n";

    private static readonly Run Expected = Run.WithInput(Clean, "-");

    [Theory]
    [InlineData("initial: [é C, B]\ngoal: [C B é]")]
    [InlineData("initial:\n- é, C\n- B\ngoal: C, B, é")]
    [InlineData("initial: {é: table, C: é, B: TABLE}\ngoal: {É: b, b: c, c: Table}")]
    [InlineData("GOAL: [[c, b, É]]\nInitial:\n- []\n-\n- [é, C]\n- [B]\nclear:")]
    [InlineData("{\n\t\"initial\":[[\"\\u00e9\",\"C\"],[\"B\"]],\n\t\"goal\":[[\"C\",\"B\",\"é\"]]}")]
    [InlineData("---\ninitial: [[&x é, C], [B]]\ngoal: [[C, B, *x]]\nclear: é\n...\n---\n")]
    [InlineData("```yaml\n" + Clean + "```\n")]
    public void Every_way_to_write_a_problem_gives_the_same_plan(string text) =>
        Assert.Equal(Expected, Run.WithInput(text, "-"));

    [Theory]
    [InlineData("utf-8", true), InlineData("utf-16", true), InlineData("utf-16", false), InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false), InlineData("utf-32", true), InlineData("latin1", false)]
    public void Every_way_to_save_a_file_gives_the_same_plan(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. withMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(Clean.ReplaceLineEndings("\r\n")),
        ];
        Assert.Equal(Expected, Run.WithInput(bytes, "-"));
        Assert.Contains("3. move é from table to B", Expected.Lines);
    }

    [Theory]
    [InlineData("places: 3.0\nmax-height: [3.0, 2., 1e0]\ninitial: [A B, [C], []]\ngoal: {C: 0.0, A: C, B: 2.0}")]
    [InlineData("places: 3\nmax-height: {2: 1, 0: 3, 1: 2}\ninitial: {1: [C], 0: [A, B]}\ngoal: {0: [C, A], 2: B}")]
    [InlineData("places: 3\nmax-height: {1: 2, 2: 1}\ninitial:\n 0: A B\n 1: C\n 2:\ngoal: {0: C A, 2: B}")]
    public void Every_way_to_write_places_gives_the_same_plan(string text) =>
        Assert.Equal(
            Run.WithInput("places: 3\nmax-height: [3, 2, 1]\ninitial: [A B, [C], []]\ngoal: [C A, [], [B]]", "-"),
            Run.WithInput(text, "-")
        );

    [Theory]
    [InlineData("places: [x, y]\ninitial: [[x], [B]]\ngoal: {x: B}", "move x from table at place x to B at place y")]
    [InlineData("places: [x, y]\ninitial: {x: y}\ngoal: {x: [x]}", "move x from table at place y to table at place x")]
    [InlineData(
        "places: 2\ninitial: [['1.0'], [B]]\ngoal: {B: 1.0}",
        "move B from table at place 1 to 1.0 at place 0"
    )]
    public void A_block_may_be_named_like_a_place(string text, string move) =>
        Assert.Equal(move, $"{Planner.Solve(ProblemFile.Parse(text)).Moves!.Single()}");

    [Theory]
    [InlineData("goal: []"), InlineData("goal: {}"), InlineData("goal: [[], []]"), InlineData("clear:")]
    public void A_goal_that_asks_for_nothing_gets_a_warning(string goal)
    {
        var run = Run.WithInput($"initial: [[A, B]]\n{goal}", "-");
        Assert.Equal(0, run.Exit);
        Assert.Matches(@"^<stdin>:2:\d+: warning: the goal asks for nothing", run.Error);
    }

    [Fact]
    public void Every_name_is_text() =>
        Assert.Equal(
            ["no", "null", "010", "red block", "~", "1e3"],
            ProblemFile.Parse("initial: [[no, null, 010], [red block, ~, 1e3]]\ngoal: [red block, null no]").Blocks
        );

    [Theory]
    [InlineData("", "1:1: the file is empty")]
    [InlineData("- A", "1:1: not a problem")]
    [InlineData("initial: [[A]]", "1:1: the key goal is missing")]
    [InlineData("initial: [[A]]\ngoal:", "2:6: goal has no value")]
    [InlineData("inital: [[A]]\ngoal: []", "1:1: unknown key 'inital'. Did you mean 'initial'?")]
    [InlineData("initial: [[A]]\ngoal: []\nGoal: []", "3:1: the key 'Goal' is repeated")]
    [InlineData(
        "initial: [[red, green]]\ngoal:\n  - [red, gren]",
        "3:11: goal names block 'gren', which is not in the initial state. Did you mean 'green'?"
    )]
    [InlineData("initial: [[red, green]]\ngoal:\n  - red gren", "3:9: goal names block 'gren'")]
    [InlineData(
        "initial: [A, B, C]\ngoal: []",
        "1:10: initial is a list of bare names, which could be one stack or 3. "
            + "Write [[A, B, C]] for one, or [[A], [B], [C]] for 3"
    )]
    [InlineData(
        "initial: [[A, a]]\ngoal: []",
        "1:15: initial names block 'a' twice, first on line 1 (names ignore letter case)"
    )]
    [InlineData("initial: [[A, B]]\ngoal: {A: B, A: table}", "2:14: goal names block 'A' twice")]
    [InlineData("initial: [[table, A]]\ngoal: []", "1:12: 'table' is reserved")]
    [InlineData(
        "initial: {A: tabel}\ngoal: []",
        "1:14: 'A' stands on 'tabel', which has no place of its own in initial. Did you mean 'table'?"
    )]
    [InlineData("initial: {A: B, B: A}\ngoal: []", "1:11: initial has a cycle")]
    [InlineData("initial: {A: table, B: A, C: A}\ngoal: []", "1:27: both 'B' and 'C' stand on 'A'")]
    [InlineData("initial: [[[A]]]\ngoal: []", "1:12: expected a block's name, and found a list")]
    [InlineData("initial: [[A]]\ngoal: []\nclear: [B]", "3:9: clear names block 'B'")]
    [InlineData(
        "initial: [[A], [B]]\ngoal: []\nmax-stacks: 1",
        "3:13: max-stacks is 1, but initial already has 2 stacks"
    )]
    [InlineData("initial: [[A]]\ngoal: []\nmax-stacks: few", "3:13: max-stacks must be a whole number")]
    [InlineData("initial: [[A]]\ngoal: []\nmax-height: 3.5", "3:13: max-height must be a whole number")]
    [InlineData("initial: [[A]]\ngoal: []\nmax-height: 1.000", "3:13: max-height must be a whole number")]
    [InlineData("places: 3\ninitial: {A: 0}\ngoal: {A: 3}", "not in the initial state. Places run from 0 to 2")]
    [InlineData("places: 3\ninitial: {A: 3}\ngoal: []", "in initial. Places run from 0 to 2")]
    [InlineData("places: 2\ninitial: {1: [A], 2: []}\ngoal: []", "no place '2'. Places run from 0 to 1")]
    [InlineData("places: [left]\ninitial: {lefy: [A]}\ngoal: []", "no place 'lefy'. Did you mean 'left'?")]
    [InlineData("places: [x, y]\ninitial: {x: [A], X: [B]}\ngoal: []", "2:19: initial names place 'X' twice")]
    [InlineData("initial: {x: [A], y: []}\ngoal: []", "1:10: initial goes by place, which needs the key places")]
    [InlineData("initial: [[A]]\ngoal: []\n---\ngoal: []", "4:1: a second document")]
    [InlineData("initial: [[A, B]\ngoal: []", "not valid YAML")]
    [InlineData("initial:\n\t- [A]\ngoal: []", "Indent with spaces")]
    [InlineData("initial: &a [*a]", "1:14: no anchor above")]
    public void Bad_input_gets_its_place_and_cause(string text, string message) => AssertRefused(text, message);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        AssertRefused("initial: " + new string('[', 100_000), "200 levels");
        AssertRefused(
            $"goal: []\ninitial: {string.Join(' ', Blocks.UpTo(InputLimits.MaxBlocks + 1))}",
            "100,000 blocks"
        );
        AssertRefused(
            "a0: &a0 [x]\n" + string.Concat(Blocks.UpTo(40).Select(n => $"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n")),
            "too many entries"
        );
        AssertRefused(
            "a0: &a0 [x]\n" + string.Concat(Blocks.UpTo(300).Select(n => $"a{n}: &a{n} [*a{n - 1}]\n")),
            "200 levels"
        );
        Assert.Contains("64 MiB", Run.WithInput(new byte[(64 << 20) + 1], "-").Error);
    }

    private static void AssertRefused(string text, string message)
    {
        var run = Run.WithInput(text, "-");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Matches(@"^<stdin>:\d+:\d+: ", run.Error);
        Assert.Contains(message, run.Error);
    }
}
