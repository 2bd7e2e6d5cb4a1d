namespace BlocksPlanner.Tests.Cli;

public sealed class OutputNameTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("@sussman.yaml -o", "plan.svg", "plain text. This command cannot write it as SVG")]
    [InlineData("@sussman.yaml -o", "plan.TEX", "plain text. This command cannot write it as LATEX")]
    [InlineData("@sussman.yaml -o", "plan.htm", "plain text. For HTML, add --format html")]
    [InlineData("@sussman.yaml -o", "plan.pddl", "plain text. For PDDL, add --format pddl")]
    [InlineData("@sussman.yaml --format json -o", "plan.json.gz", "JSON. This command cannot write it as GZ")]
    [InlineData("@pddl/sussman.pddl -o", "plan.pdf", "PDDL. This command cannot write it as PDF")]
    [InlineData("compare @sussman.yaml --encoding direct -o", "table.xlsx", "plain text")]
    [InlineData("encode @sussman.yaml --moves 1 -o", "formula.smt2", "DIMACS")]
    [InlineData("validate @sussman.yaml @pddl/detour.plan -o", "verdict.html", "plain text")]
    [InlineData("score @answers.jsonl -o", "scores.csv", "JSON lines")]
    [InlineData("generate --blocks 3 -o", "problem.png", "YAML")]
    [InlineData("batch @sussman.yaml -o", "results.tsv", "JSON lines")]
    [InlineData("batch @sussman.yaml -o", "results.json", "JSON lines")]
    [InlineData("sat @cnf/pigeons.cnf -o", "answer.json", "plain text")]
    [InlineData("sat @cnf/pigeons.cnf --proof", "proof.drat", "LRAT")]
    [InlineData("logic table p -o", "table.csv", "plain text")]
    [InlineData("logic cnf p -o", "p.cnf", "plain text. For DIMACS, add --format dimacs")]
    public void A_name_that_promises_another_format_gets_a_warning_and_its_file(string words, string name, string gets)
    {
        Assert.Contains($"{scratch[name]}: warning: this file gets {gets}", Write(words, name).Error);
        Assert.NotEmpty(File.ReadAllText(scratch[name]));
    }

    [Theory]
    [InlineData("@sussman.yaml -o", "plan")]
    [InlineData("@sussman.yaml -o", "plan.txt")]
    [InlineData("@sussman.yaml -o", "plan.html")]
    [InlineData("@sussman.yaml --format text -o", "plan.json")]
    [InlineData("@pddl/sussman.pddl -o", "sussman.plan")]
    [InlineData("@pddl/sussman.pddl -o", "plan.pddl")]
    [InlineData("compare @sussman.yaml --encoding direct -o", "table.csv")]
    [InlineData("encode @sussman.yaml --moves 1 -o", "formula.cnf")]
    [InlineData("score @answers.jsonl -o", "scores.jsonl")]
    [InlineData("generate --blocks 3 -o", "problem.yml")]
    [InlineData("generate --blocks 3 --count 2 -o", "folder.tex")]
    [InlineData("batch @sussman.yaml -o", "results.ndjson")]
    [InlineData("sat @cnf/pigeons.cnf --proof", "proof.lrat")]
    [InlineData("logic cnf p --format dimacs -o", "p.cnf")]
    public void A_name_that_fits_or_is_overruled_gets_no_warning(string words, string name)
    {
        Assert.DoesNotContain("this file gets", Write(words, name).Error);
        Assert.True(Path.Exists(scratch[name]));
    }

    /// <summary>A word that starts with @ is one of the examples.</summary>
    private Run Write(string words, string name) =>
        Run.Plan([
            .. words.Split(' ').Select(word => word is ['@', .. var file] ? Repository.Example(file) : word),
            scratch[name],
        ]);
}
