namespace BlocksPlanner.Tests.Cli;

/// <summary>What <c>plan logic</c> shows on its way is checked by reading it back as formulas.</summary>
public class LogicStepsTests
{
    private static readonly string[] Connectives = ["&", "|", "->", "<->", "^"], Leaves = ["p", "q", "r", "s", "1", "0"];

    private static IEnumerable<string> Formulas => Enumerable.Range(0, 40).Select(seed => Draw(new Random(seed), 3));

    [Fact]
    public void Each_rule_keeps_the_meaning_and_does_what_it_says() =>
        Assert.All(Formulas, formula =>
        {
            string[] steps = [.. Run.Plan("logic", "cnf", formula, "--steps").Lines.Select(line => line.Split(':')[1])];
            Assert.Equal(4, steps.Length);
            Assert.All(steps, step => AssertEquivalent(formula, step));
            Assert.DoesNotMatch(@"->|\^", steps[1]);
            Assert.DoesNotMatch(@"->|\^|![(!]", steps[2]);
        });

    [Fact]
    public void Tseitins_definitions_say_what_its_clauses_do() =>
        Assert.All(Formulas, formula =>
        {
            string[] lines = Run.Plan("logic", "cnf", formula, "--steps", "--tseitin").Lines;
            AssertEquivalent(string.Join(" & ", lines[..^1].Select(line => $"({line})")), lines[^1].Split(':')[1]);
        });

    [Fact]
    public void A_trace_shows_the_clauses_that_each_rule_leaves() =>
        Assert.Equal(
            [
                "clauses: p & (!p | q | r) & (!q | !r) & (q | s)",
                "propagate p, by p",
                "  leaves (q | r) & (!q | !r) & (q | s)",
                "pure s",
                "  leaves (q | r) & (!q | !r)",
                "decide q",
                "  leaves !r",
                "  propagate !r, by (!q | !r)",
                "    leaves true",
                "satisfiable: p=1 q=1 r=0 s=1",
            ],
            Run.Plan("logic", "sat", "p & (p -> q | r) & !(q & r) & (s | q)", "--trace").Lines);

    [Theory, InlineData("dpll"), InlineData("cdcl")]
    public void A_trace_changes_no_verdict(string solver) =>
        Assert.All(Formulas, formula =>
            Assert.Equal(
                Run.Plan("logic", "table", formula, "--count").Out == "0\n" ? 1 : 0,
                Run.Plan("logic", "sat", formula, "--trace", "--solver", solver).Exit));

    private static void AssertEquivalent(string one, string other) =>
        Assert.Equal("0\n", Run.Plan("logic", "table", $"({one}) ^ ({other})", "--count").Out);

    private static string Draw(Random random, int depth) =>
        (random.Next(4) == 0 ? "!" : "")
        + (depth == 0 || random.Next(6) == 0
            ? Leaves[random.Next(Leaves.Length)]
            : $"({Draw(random, depth - 1)} {Connectives[random.Next(Connectives.Length)]} {Draw(random, depth - 1)})");
}
