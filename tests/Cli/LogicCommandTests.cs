namespace BlocksPlanner.Tests.Cli;

public class LogicCommandTests
{
    [Theory]
    [InlineData("A & B | C", "(| (& A B) C)")]
    [InlineData("a -> b -> c", "(-> a (-> b c))")]
    [InlineData("a & b & c", "(& (& a b) c)")]
    [InlineData("!a ^ b & c | d <-> e -> 0", "(<-> (| (^ (! a) (& b c)) d) (-> e false))")]
    [InlineData("NOT p and q OR r implies s iff True", "(<-> (-> (| (& (! p) q) r) s) true)")]
    [InlineData("¬α ∧ (β ∨ ⊥) → γ ⊕ δ # why not\n/* and */ ↔ nota", "(<-> (-> (& (! α) (| β false)) (^ γ δ)) nota)")]
    public void Parse_prints_the_prefix_form(string formula, string prefix) =>
        Assert.Equal(new Run(0, prefix + "\n", ""), Run.Plan("logic", "parse", formula));

    [Theory]
    [InlineData("a & | b", 5, "expected a variable, a constant, ! or (")]
    [InlineData("a b", 3, "expected a connective")]
    [InlineData("a &", 4, "expected a variable, a constant, ! or (, and the formula ends")]
    [InlineData("a & (b", 5, "this ( is never closed")]
    [InlineData("a)", 2, "this ) closes nothing")]
    public void A_syntax_error_gets_a_caret(string formula, int column, string cause) =>
        Assert.Equal(
            new Run(2, "", $"<formula>:1:{column}: {cause}\n  {formula}\n  {new string(' ', column - 1)}^\n"),
            Run.Plan("logic", "parse", formula)
        );

    [Theory]
    [InlineData(0, "p q | value\n0 0 | 1\n0 1 | 1\n1 0 | 0\n1 1 | 1", "table", "p -> q")]
    [InlineData(0, "3", "table", "p -> q", "--count")]
    [InlineData(0, "(a | c) & (b | c)", "cnf", "a & b | c")]
    [InlineData(0, "true\nfalse", "cnf", "a | !a", "!1")]
    [InlineData(0, "(_t2 | !a | !_t1) & (!_t2 | a) & (!_t2 | _t1) & _t2", "cnf", "a & _t1", "--tseitin")]
    [InlineData(0, "c 1 a\nc 2 b\np cnf 2 1\n-1 2 0", "cnf", "a -> b", "--format", "dimacs")]
    [InlineData(0, "satisfiable: p=0 q=1", "sat", "(p | q) & !p")]
    [InlineData(1, "unsatisfiable", "sat", "p & !p", "--solver", "dpll")]
    [InlineData(0, "tautology", "prove", "((p -> q) -> p) -> p")]
    [InlineData(1, "not a tautology; false for: p=1 q=0", "prove", "p -> q")]
    [InlineData(0, "equivalent", "equiv", "!(p & q)", "!q | !p")]
    [InlineData(
        1,
        "not equivalent; they differ for: p=0 q=1\nthe first is false, and the second true",
        "equiv",
        "p",
        "q | p"
    )]
    public void Each_command_gives_its_answer(int exit, string output, params string[] args) =>
        Assert.Equal(new Run(exit, output + "\n", ""), Run.Plan(["logic", .. args]));

    [Theory, InlineData("parse"), InlineData("table"), InlineData("cnf"), InlineData("sat")]
    public void Nesting_is_taken_up_to_its_limit_and_refused_beyond(string command)
    {
        static string Nested(int depth) =>
            string.Concat(Enumerable.Repeat("(a & ", depth)) + "b" + new string(')', depth);
        Assert.Equal(0, Run.WithInput(Nested(10_000), "logic", command, "-").Exit);
        Assert.Contains("limit of 10,000 levels", Run.WithInput(Nested(10_001), "logic", command, "-").Error);
    }

    [Fact]
    public void A_blow_up_is_refused_by_naming_the_way_out() =>
        Assert.Contains(
            "Try --tseitin",
            Run.Plan("logic", "cnf", string.Join(" | ", Blocks.UpTo(40).Select(index => $"a{index} & b{index}"))).Error
        );

    [Fact]
    public void A_v_between_two_formulas_is_or_and_elsewhere_a_variable() =>
        Assert.Equal(Run.Plan("logic", "parse", "p | ~p & v | v"), Run.Plan("logic", "parse", "p v ~p & v v v"));

    [Theory]
    [InlineData("q", "p -> q", "p", 0, "follows from the premises", "")]
    [InlineData("p", "p -> q", "q", 1, "does not follow; the premises are true and it is false for: p=0 q=1", "")]
    [InlineData("r", "p", "!p", 0, "follows from the premises", "contradict")]
    public void An_argument_has_premises(string goal, string first, string second, int exit, string says, string warns)
    {
        var run = Run.Plan("logic", "prove", goal, "--given", first, "--given", second);
        Assert.Equal((exit, says, warns == ""), (run.Exit, run.Out.Trim(), run.Error == ""));
        Assert.Contains(warns, run.Error);
    }

    [Fact]
    public void Each_column_of_steps_is_the_table_of_its_heading()
    {
        var rows = Run.Plan("logic", "table", "--steps", "!(a -> b -> c) ^ (b -> c) | !!a <-> true")
            .Lines.Select(line => line.Split('│'))
            .ToList();
        Assert.Equal(1 + 8, rows[0].Length);
        foreach (var (column, heading) in rows[0].Index().Skip(1))
            Assert.Equal(
                Run.Plan("logic", "table", $"(a | b | c | 1) & ({heading})").Lines.Skip(1).Select(line => line[^1..]),
                rows.Skip(1).Select(row => row[column].Trim())
            );
    }
}
