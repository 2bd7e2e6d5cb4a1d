using System.Xml.Linq;
using BlocksPlanner.Cli.Comparing;

namespace BlocksPlanner.Tests.Cli;

public sealed class ExperimentTests : IDisposable
{
    private readonly Scratch scratch = new();

    public ExperimentTests() => Run.Plan("generate", "--blocks", "5-7", "--count", "3", "-o", scratch["suite"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Jobs_change_no_row_and_each_repeat_has_its_own_search()
    {
        string[][] alone = Counts(), together = Counts("--jobs", "3");
        Assert.Equal(alone, together);
        Assert.Equal(12, alone.Length);
        Assert.Contains(alone.Chunk(2), repeats => repeats[0][10] != repeats[1][10]);

        string[][] Counts(params string[] more) =>
            [.. Compare(["--format", "csv", "--repeats", "2", .. more]).Lines.Skip(1).Select(line => line.Split(',')[..12])];
    }

    [Theory, InlineData("runs.csv"), InlineData("runs.json")]
    public void Resuming_keeps_the_whole_rows_as_they_are_and_makes_the_rest(string name)
    {
        Compare("-o", scratch[name]);
        string[] first = File.ReadAllLines(scratch[name]);
        File.WriteAllText(scratch[name], string.Join('\n', [.. first[..4], first[4][..^20]]));
        Assert.Equal(0, Compare("-o", scratch[name], "--resume").Exit);
        string[] second = File.ReadAllLines(scratch[name]);
        Assert.Equal(first[..4], second[..4]);
        Assert.Equal(first.Length, second.Length);

        // Other options are other runs, and a slip on the command line costs nothing.
        Assert.Contains("also has 6 rows", Compare("-o", scratch[name], "--resume", "--time-limit", "1m").Error);
        Assert.Equal(2, Compare("-o", scratch[name], "--resume", "--jobs", "x").Exit);
        Assert.Equal(first.Length + 6, File.ReadAllLines(scratch[name]).Length);
    }

    [Fact]
    public void A_run_with_an_edited_domain_is_a_new_one()
    {
        string text = File.ReadAllText(Repository.Example("pddl/ferry/domain.pddl"));
        foreach (string domain in (string[])[text, text.Replace("(moored ?to) ", "")])
        {
            string[] files = [scratch.Write("domain.pddl", domain), Repository.Example("pddl/ferry/problem.pddl")];
            Run.Plan(["compare", .. files, "--encoding", "ground", "-o", scratch["runs.csv"], "--resume"]);
        }
        Assert.Equal(["status", "unsolvable", "optimal"], File.ReadLines(scratch["runs.csv"]).Select(line => line.Split(',')[3]));
    }

    [Fact]
    public void Json_in_another_layout_is_resumed_but_not_with_a_field_that_would_be_lost()
    {
        Compare("-o", scratch["runs.json"]);
        string saved = File.ReadAllText(scratch["runs.json"]);
        Compare("-o", scratch.Write("runs.json", saved.Replace(",\"solver\"", ",\n  \"solver\"")), "--resume");
        Assert.Equal(saved, File.ReadAllText(scratch["runs.json"]));
        string noted = scratch.Write("runs.json", saved.Replace("{\"file", "{\"note\":1,\"file"));
        Assert.Contains("would lose its 'note'", Compare("-o", noted, "--resume").Error);
    }

    [Fact]
    public void A_saved_row_is_still_checked_against_the_others()
    {
        Compare("-o", scratch["runs.csv"]);
        string[] lines = File.ReadAllLines(scratch["runs.csv"]);
        string[] cells = lines[1].Split(',');
        (cells[4], cells[5]) = ("99", "99");
        File.WriteAllLines(scratch["runs.csv"], [lines[0], string.Join(',', cells)]);
        Assert.Contains("LENGTHS DISAGREE", Compare("-o", scratch["runs.csv"], "--resume").Error);
    }

    [Fact]
    public void A_file_that_is_no_comparison_is_not_resumed_and_stays()
    {
        string path = scratch.Write("notes.csv", "name,mark\nAda,1\n");
        Assert.Contains("notes.csv:1:1: this is no row", Compare("-o", path, "--resume").Error);
        Assert.Equal("name,mark\nAda,1\n", File.ReadAllText(path));
    }

    [Fact]
    public void A_summary_counts_twice_the_limit_for_each_run_without_a_proof()
    {
        double?[] times = [1, 2, 4, null, 3, null, 5, null];
        var rows = times.Select((time, index) => new RunRow($"p{index % 4}", "direct", "cdcl", "")
        {
            Outcome = new(time is null ? PlanStatus.Feasible : PlanStatus.Optimal, PlanUnit.Moves, 9, 9, null, null),
            Counts = new() { SolveSeconds = time ?? 10 },
            EncodeSeconds = 0,
            Repeat = 1 + (index / 4),
            TimeLimit = 10,
        });
        Assert.Equal(
            ["direct", "cdcl", "4", "2.5", "9.38", "4.50", "2.75 to >10"], new Summary([.. rows]).Lines.Single());
    }

    [Theory, InlineData("cactus", 6), InlineData("time", 6), InlineData("length", 6)]
    public void A_figure_is_svg_with_a_mark_for_each_run_and_a_key(string plot, int marks)
    {
        Compare("--figure", scratch["plot.svg"], "--plot", plot);
        var elements = XDocument.Load(scratch["plot.svg"]).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal(marks, elements["title"].Count());
        Assert.Equal(["direct", "binary"], elements["text"].TakeLast(2).Select(text => text.Value));
    }

    [Fact, Trait("Round", "Longer")]
    public void Latex_takes_the_table_whatever_the_names()
    {
        string pdflatex = Repository.Program("pdflatex");
        RunRow[] rows =
            [new("p", "plain", "cdcl", "declined"), new("p", @"[x] \input{no} #$%&_^~<|> é 日本 😀", "s --seed", "error")];
        using (var writer = File.CreateText(scratch["table.tex"]))
            SummaryLatex.Write(writer, new(rows));
        Assert.Contains(@"\textbackslash{}input\{no\}", File.ReadAllText(scratch["table.tex"]));
        scratch.Write(
            "paper.tex", @"\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}");
        var run = Run.Shell(scratch, $"'{pdflatex}' -halt-on-error -interaction=nonstopmode paper.tex");
        Assert.True(run.Exit == 0, run.Out);
    }

    private Run Compare(params string[] options) =>
        Run.Plan(["compare", scratch["suite"], "--encoding", "direct,binary", .. options]);
}
