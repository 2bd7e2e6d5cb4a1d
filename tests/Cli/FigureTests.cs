using System.Xml.Linq;

namespace BlocksPlanner.Tests.Cli;

public sealed class FigureTests : IDisposable
{
    private const string OddName = "<b>&amp;\"\\N]]>";

    private readonly Scratch scratch = new();

    public static TheoryData<string, string> Subjects =>
        [.. from subject in (string[])["plan", "large", "sat", "logic"]
            from solver in (string[])["dpll", "cdcl"]
            select (subject, solver)];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Subjects))]
    public void Graphviz_accepts_a_figure_and_shows_the_same_words_as_ours(string subject, string solver)
    {
        string dot = Repository.Program("dot");
        var drawn = Run.Program(dot, "-Tsvg", Draw(subject, solver, "figure.dot"));
        Assert.Equal((0, ""), (drawn.Exit, drawn.Error));
        Assert.Equal(
            TextsOf(File.ReadAllText(Draw(subject, solver))), TextsOf(drawn.Out).Where(text => text != "the cut"));
    }

    [Theory, InlineData("dpll"), InlineData("cdcl")]
    public void Names_stay_text_and_a_large_figure_says_that_it_is_cut(string solver)
    {
        Assert.Contains(TextsOf(File.ReadAllText(Draw("sat", solver))), text => text.Contains(OddName));
        Assert.Contains("The figure is cut", File.ReadAllText(Draw("large", solver)));
        Assert.DoesNotContain("The figure is cut", File.ReadAllText(Draw("plan", solver)));
    }

    [Fact]
    public void The_lessons_implication_graph_is_the_one_that_its_command_draws() =>
        Assert.Equal(
            File.ReadAllLines(Path.Combine(Repository.Root, "docs", "conflict.svg")),
            File.ReadAllLines(Draw("plan", "cdcl")));

    [Fact]
    public void A_conflict_that_never_came_gets_a_message_and_leaves_no_older_figure()
    {
        string path = Draw("plan", "cdcl");
        var run = Run.Plan(Repository.Example("sussman.yaml"), "--figure", path, "--conflict", "99");
        Assert.Equal((0, "plan: no figure: the last clause that the solver learned is L1\n"), (run.Exit, run.Error));
        Assert.False(File.Exists(path));
    }

    [Theory]
    [InlineData("must end in .svg or .dot", "figure.png")]
    [InlineData("--conflict is for a --figure of --solver cdcl", "figure.svg", "--solver", "dpll", "--conflict", "2")]
    [InlineData("only the steps of dpll, and of cdcl on one thread", "figure.svg", "--solver", "verified")]
    public void A_figure_that_cannot_be_made_is_refused(string cause, string name, params string[] options)
    {
        string[][] commands =
            [[Repository.Example("sussman.yaml")], ["sat", Repository.Example("cnf/pigeons.cnf")], ["logic", "sat", "p"]];
        foreach (string[] command in commands)
        {
            string figure = scratch.Write(name, "mine"), notes = scratch.Write("notes.txt", "mine");
            var run = Run.Plan([.. command, "--figure", figure, "-o", notes, .. options]);
            Assert.Equal((2, "mine", "mine"), (run.Exit, File.ReadAllText(figure), File.ReadAllText(notes)));
            Assert.Contains(cause, run.Error);
        }
    }

    [Theory, InlineData("figure.svg"), InlineData("figure.dot")]
    public void A_refused_command_leaves_no_older_figure(string name)
    {
        string path = Draw("plan", "cdcl", name);
        Assert.Contains("takes one formula", Run.Plan("logic", "sat", "p", "q", "--figure", path).Error);
        Assert.False(File.Exists(path));
    }

    [Theory, InlineData("relation", 3), InlineData("direct", 0), InlineData("binary", 0)]
    public void A_cut_graph_fits_a_slide_and_keeps_its_first_UIP_and_the_learned_clause(string encoding, int grouped)
    {
        string problem = scratch.Write("six.yaml", Run.Plan("generate", "--blocks", "6", "--seed", "4").Out);
        Run.Plan(problem, "--encoding", encoding, "--conflict", "3", "--figure", scratch["cut.svg"]);
        string svg = File.ReadAllText(scratch["cut.svg"]);
        Assert.InRange((int)XDocument.Parse(svg).Root!.Attribute("width")!, 1, 1516);
        Assert.Contains("(first UIP)", svg);
        string[] texts = TextsOf(svg), boxes = [.. texts.Select(text => text.Split(' ')[0].TrimStart('¬'))];
        var learned = texts.Single(text => text.StartsWith("Learned")).Split(' ').Where(word => word.Contains('@'));
        Assert.Equal(grouped, learned.Count(literal => !boxes.Contains(literal.TrimStart('¬'))));
    }

    private static string[] TextsOf(string svg) =>
        [.. XDocument.Parse(svg).Descendants().Where(each => each.Name.LocalName == "text")
            .Select(each => each.Value).Order(StringComparer.Ordinal)];

    private string Draw(string subject, string solver, string name = "figure.svg")
    {
        string pigeons = File.ReadAllText(Repository.Example("cnf/pigeons.cnf"));
        string[] command = subject switch
        {
            "plan" => [Repository.Example("sussman.yaml")],
            "large" => [scratch.Write("six.yaml", Run.Plan("generate", "--blocks", "6", "--seed", "4").Out),
                "--encoding", "direct", .. solver == "cdcl" ? ["--conflict", "3"] : Array.Empty<string>()],
            "sat" => ["sat", scratch.Write("odd.cnf", $"c 1 {OddName}\n{pigeons}"), "--names"],
            _ => ["logic", "sat", "(p | q) & (p | !q) & (!p | r) & (!p | !r)"],
        };
        Assert.Equal("", Run.Plan([.. command, "--solver", solver, "--figure", scratch[name]]).Error);
        return scratch[name];
    }
}
