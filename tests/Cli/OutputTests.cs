namespace BlocksPlanner.Tests.Cli;

public sealed class OutputTests : IDisposable
{
    private static readonly string Sussman = Repository.Example("sussman.yaml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_file_gets_what_standard_output_would()
    {
        Assert.Equal(new Run(0, "", ""), Run.Plan(Sussman, "-o", scratch.Write("plan", "older")));
        Assert.Equal(Run.Plan(Sussman).Out, File.ReadAllText(Directory.GetFiles(scratch.Root).Single()));
    }

    [Theory, InlineData("impossible.yaml", 1), InlineData("missing.yaml", 2)]
    public void A_run_without_a_plan_leaves_no_older_one(string problem, int exit)
    {
        Assert.Equal(
            exit,
            Run.Plan(Repository.Example(problem), "--format", "pddl", "-o", scratch.Write("plan", "(pick-up a)")).Exit
        );
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    [Fact, Trait("Needs", "Unix")]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        string problem = scratch.Write("p.yaml", File.ReadAllText(Sussman));
        scratch.Link("here", scratch.Root);
        Assert.All([problem, scratch["here/p.yaml"]], output => Assert.Equal(2, Run.Plan(problem, "-o", output).Exit));
        Assert.Equal(File.ReadAllText(Sussman), File.ReadAllText(problem));
    }

    [Theory, InlineData("sussman.yaml"), InlineData("sussman.json"), InlineData("pddl/domain.pddl")]
    public void A_problem_given_as_the_output_by_mistake_is_kept(string name)
    {
        string text = File.ReadAllText(Repository.Example(name));
        Assert.Equal(2, Run.Plan("-o", scratch.Write("mine", text), scratch["plan.txt"]).Exit);
        Assert.Equal(text, File.ReadAllText(scratch["mine"]));
    }

    [Theory]
    [InlineData("initial: [[A, B]\ngoal: [[B, A", "-o MINE OUT")]
    [InlineData("(define (problem p) (:init", "-o MINE OUT")]
    [InlineData("p cnf 1 1\n1 0\n", "sat -o MINE OUT")]
    [InlineData("p cnf 1 1\n1 0\n", "sat OUT --proof MINE")]
    [InlineData("my notes\n", "P -o MINE --encoding nope")]
    [InlineData("initial: [[A]]\ngoal: []\n# (direct encoding, cdcl solver)\n", "P -o MINE --encoding nope")]
    [InlineData("1. move C from A to table\n1 move, proven shortest (a, b solver)\n", "valdate P MINE -o MINE")]
    public void A_slip_never_costs_a_file_of_the_users(string text, string commandLine)
    {
        scratch.Write("mine", text);
        Assert.Equal((2, text), (Plan(commandLine).Exit, File.ReadAllText(scratch["mine"])));
    }

    [Theory]
    [InlineData("P -o OUT"), InlineData("P -o OUT --format json"), InlineData("P -o OUT --format pddl")]
    [InlineData("P -o OUT --format html"), InlineData("P -o OUT --show"), InlineData("encode P --moves 1 -o OUT")]
    [
        InlineData("compare P -o OUT"),
        InlineData("compare P -o OUT --format csv"),
        InlineData("compare P -o OUT --format json")
    ]
    [InlineData("validate P PLAN -o OUT"), InlineData("sat CNF -o OUT"), InlineData("sat CNF --proof OUT")]
    [InlineData("logic prove p -o OUT")]
    public void A_slip_leaves_no_result_of_the_run_before(string commandLine)
    {
        Plan(commandLine);
        Assert.True(File.Exists(scratch["out"]));
        Assert.Equal((2, false), (Plan($"{commandLine} --memory-limit nope").Exit, File.Exists(scratch["out"])));
    }

    [Theory]
    [
        InlineData("P", "html", "<!doctype"),
        InlineData("P", "JSON", "{\"status\""),
        InlineData("P --format text", "json", "1. move")
    ]
    [
        InlineData("compare P", "csv", "file,"),
        InlineData("compare P", "json", "["),
        InlineData("validate P PLAN", "json", "{")
    ]
    [InlineData("generate --blocks 3", "json", "{\n  \"name\"")]
    public void Without_a_format_the_name_of_the_file_chooses(string commandLine, string extension, string start)
    {
        Assert.Equal(0, Plan($"{commandLine} -o", scratch[$"x.{extension}"]).Exit);
        Assert.StartsWith(start, File.ReadAllText(scratch[$"x.{extension}"]));
    }

    [Fact]
    public void A_write_that_fails_half_way_leaves_nothing()
    {
        var output = new Output(
            new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null, default),
            scratch["plan"],
            []
        );
        Assert.Throws<IOException>(() =>
            output.Write(writer =>
            {
                writer.Write(new string('x', 1 << 20));
                throw new IOException("disk full");
            })
        );
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    private Run Plan(string commandLine, params string[] more) =>
        Run.Plan([
            .. commandLine
                .Split()
                .Select(word =>
                    word switch
                    {
                        "P" => Sussman,
                        "PLAN" => Repository.Example("pddl/detour.plan"),
                        "CNF" => Repository.Example("cnf/pigeons.cnf"),
                        "MINE" or "OUT" => scratch[word.ToLowerInvariant()],
                        _ => word,
                    }
                ),
            .. more,
        ]);
}
