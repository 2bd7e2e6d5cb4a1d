using BlocksPlanner.Cli;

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

    [Fact]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        string problem = scratch.Write("p.yaml", File.ReadAllText(Sussman));
        Directory.CreateSymbolicLink(scratch["here"], scratch.Root);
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

    [Fact]
    public void A_name_that_ends_in_html_gets_a_page()
    {
        Run.Plan(Sussman, "-o", scratch["plan.html"]);
        Assert.Equal(Run.Plan(Sussman, "--format", "html").Out, File.ReadAllText(scratch["plan.html"]));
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
}
