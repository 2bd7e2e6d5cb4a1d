namespace BlocksPlanner.Tests.Cli;

public class SolveCommandTests
{
    private static readonly string Sussman = Repository.Example("sussman.yaml");

    [Fact]
    public void Text_output_is_the_moves_and_one_line_of_summary() =>
        Assert.Equal(
            new Run(
                0,
                """
                1. move C from A to table
                2. move B from table to C
                3. move A from table to B
                3 moves, proven shortest (direct encoding, cdcl solver)

                """,
                ""
            ),
            Run.Plan(Sussman)
        );

    [Fact]
    public void Json_output_has_the_documented_fields()
    {
        var json = Run.Plan(Sussman, "--format", "json").Json;
        Assert.Equal(
            "status moves length lowerBound encoding solver seconds reason unit objective schedule stepBound".Split(),
            json.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal("""{"block":"C","from":"A","to":"table"}""", json.GetProperty("moves")[0].GetRawText());
        Assert.Equal(
            "optimal 3 3",
            $"{json.GetProperty("status")} {json.GetProperty("length")} {json.GetProperty("lowerBound")}"
        );
    }

    [Theory]
    [InlineData(0, "sussman.yaml --max-moves 3", "proven shortest")]
    [InlineData(1, "impossible.yaml", "no plan: the goal has a cycle")]
    [InlineData(3, "sussman.yaml --max-moves 2", "3 moves, proven shortest; no plan has at most 2 moves")]
    [InlineData(
        3,
        "sussman.yaml --max-moves 1",
        "not proven shortest: no plan has at most 1 move; the lower bound is 2"
    )]
    [InlineData(3, "random-300.yaml --time-limit 0", "not proven shortest: the time limit of 0 s was reached")]
    [InlineData(2, "missing.yaml", "missing.yaml: no such file")]
    [InlineData(2, ".", "this is a folder")]
    [InlineData(2, "sussman.yaml --encodng direct", "unknown option '--encodng'. Did you mean '--encoding'?")]
    [InlineData(2, "sussman.yaml --encoding dirct", "Did you mean 'direct'?")]
    [InlineData(2, "sussman.yaml --time-limit soon", "--time-limit needs a time")]
    [InlineData(2, "sussman.yaml --time-limit", "--time-limit")]
    [InlineData(2, "sussman.yaml --max-moves -1", "--max-moves needs a whole number from 0")]
    [InlineData(2, "sussman.yaml --memory-limit 5", "--memory-limit needs a size with its unit")]
    public void Each_ending_has_its_exit_code(int exit, string commandLine, string message)
    {
        string[] words = commandLine.Split(' ');
        var run = Run.Plan([Repository.Example(words[0]), .. words[1..]]);
        Assert.Equal(exit, run.Exit);
        Assert.Contains(message, exit == 2 ? run.Error : run.Out);
        Assert.Empty(exit == 2 ? run.Out : run.Error);
    }

    [Theory]
    [InlineData("genrate --blocks 3", "Did you mean 'generate'?")]
    [InlineData("-v compare x.yaml", "the command comes before its options")]
    [InlineData("solve x.yaml", "planning needs no command")]
    [InlineData("x.yaml --timeout 3", "Did you mean '--time-limit'?")]
    [InlineData("x.yaml -o --show", "the option before --show needs a value")]
    public void A_mistaken_command_line_gets_a_hint(string commandLine, string hint) =>
        Assert.Contains(hint, Run.Plan(commandLine.Split(' ')).Error);

    [Fact]
    public void Help_takes_a_command() => Assert.Equal(Run.Plan("validate", "--help"), Run.Plan("help", "validate"));

    [Fact]
    public void A_dash_without_its_space_is_not_read_as_part_of_a_name() =>
        Assert.StartsWith(
            "<stdin>:2:2: a list item needs a space",
            Run.WithInput("initial:\n -[A,B]\ngoal:\n -[A,B]", "-").Error
        );

    [Theory]
    [InlineData(
        2,
        "initial:\n- C on A\n- B\ngoal: [[A, B]]",
        "2:5: this would make a block named 'on'. Write the stack"
    )]
    [InlineData(2, "initial: [[A, C]]\ngoal: A on table", "2:9: this would make a block named 'on'")]
    [InlineData(
        2,
        "initial: [[A C], [B]]\ngoal: [[C, B, A]]",
        "'A C' is read as one name. Is a comma missing, as in [A, C]?"
    )]
    [InlineData(2, "initial: [[red, blue]]\ngoal: [[blue red]]", "Is a comma missing, as in [blue, red]?")]
    [InlineData(2, "initial: [[A, C]]\ngoal: [[A on C]]", "'A on C' is read as one name. Write the stack")]
    [InlineData(0, "initial: [[A C], [B]]\ngoal: {B: table}", "1:12: warning: 'A C' is read as one name")]
    [InlineData(2, "initial: [[A, B]]\ngoal: [[B ;, A]]", "'B ;'")]
    [InlineData(2, "initial: [[A, B]]\ngoal: [[; ;, A]]", "'; ;'")]
    [InlineData(0, "initial: [A -> C, B]\ngoal: {B: table}", "warning: '->' is read as a block")]
    [InlineData(0, "initial: [[C, on, A], ['A C', red block]]\ngoal: [A on C]", "")]
    public void A_sentence_or_a_missing_comma_is_never_taken_in_silence(int exit, string problem, string message)
    {
        var run = Run.WithInput(problem, "-");
        Assert.Contains(message, run.Error);
        Assert.Equal((exit, message == ""), (run.Exit, run.Error == ""));
    }

    [Fact]
    public void Pddl_names_keep_their_spelling_for_people_and_are_in_lower_case_for_programs()
    {
        string text = File.ReadAllText(Repository.Example("pddl/sussman.pddl"))
            .Replace(" a b c", " Apple b c")
            .Replace(" a)", " apple)")
            .Replace(" a ", " APPLE ");
        Assert.All(["--format text", "--show", "--format html"], options =>
            Assert.Contains("move c from Apple to table", Run.WithInput(text, ["-", .. options.Split()]).Out)
        );
        Assert.Contains("[Apple]", Run.WithInput(text, "-", "--show").Out);
        Assert.Contains(
            "puts 'Apple' on itself",
            Run.WithInput(text.Replace("(on b c)", "").Replace("APPLE b", "apple apple"), "-").Out
        );
        Assert.All(
            ["pddl", "json"],
            format => Assert.DoesNotContain("Apple", Run.WithInput(text, "-", "--format", format).Out)
        );
    }

    [Fact]
    public void An_interrupt_prints_the_best_plan_so_far()
    {
        var run = Run.Of([], [Sussman], terminal =>
            terminal with
            {
                Interrupt = new CancellationToken(canceled: true),
            }
        );
        Assert.Equal((130, 4), (run.Exit, run.Lines.Length));
        Assert.Contains("not proven shortest: the search was interrupted", run.Out);
    }

    [Fact]
    public void Verbose_shows_a_row_for_each_k_on_standard_error()
    {
        var run = Run.Plan(Sussman, "-v");
        var rows = run.Error.TrimEnd().Split('\n').Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(["k answer", "0 unsat", "1 unsat", "2 unsat", "3 sat"], rows.Select(row => $"{row[0]} {row[3]}"));
        Assert.Equal(Run.Plan(Sussman).Out, run.Out);
    }

    [Fact]
    public void The_same_input_gives_the_same_output() =>
        Assert.Equal(Run.Plan(Repository.Example("random-100.yaml")), Run.Plan(Repository.Example("random-100.yaml")));

    [Fact]
    public void An_argument_that_starts_with_an_at_sign_is_a_file_name() =>
        Assert.Equal("@tower.yaml: no such file\n", Run.Plan("@tower.yaml").Error);

    [Fact]
    public void Every_example_but_the_impossible_one_is_proven() =>
        Assert.All(
            Directory
                .GetFiles(Repository.Example(""))
                .Where(path => !path.EndsWith(".jsonl"))
                .Append(Repository.Example("pddl/in-hand.pddl")),
            path => Assert.Equal(path.Contains("impossible", StringComparison.Ordinal) ? 1 : 0, Run.Plan(path).Exit)
        );
}
