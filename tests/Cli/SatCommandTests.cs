using System.IO.Compression;
using System.Text;

namespace BlocksPlanner.Tests.Cli;

public class SatCommandTests
{
    private const string Clean = "p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n", Model = "s SATISFIABLE\nv -1 2 3 0\n";

    [Theory]
    [InlineData("c p cnf 9 9\np  cnf\t3 3\r\n1\n2 0 -1 0 c aside\n\n  -2\t3 0\n", "")]
    [InlineData("p cnf 3 4\n1 2 2 1 0\n-1 0\n3 -3 0\n-2 +3 0\n", "")]
    [InlineData("c old Mac\rp cnf 3 3 c three\r1 2 0\r-1 0\r-2 3 0\r", "")]
    [InlineData(Clean + "%\n0\n\n", "")]
    [InlineData("p cnf 3 3\n1 2 0\n-1 0\n-2 3", "no closing 0")]
    [InlineData("p cnf 2 1\n1 2 0\n-1 0\n-2 3 0\n", "the header counts 1 clauses, and the file has 3")]
    [InlineData("p cnf 99999999999999999999 3\n1 2 0\n-1 0\n-2 3 0\n", "")]
    [InlineData("1 2 0\n-1 0\n-2 3 0\n", "no 'p cnf' header")]
    public void Dimacs_is_read_as_it_occurs(string text, string warning)
    {
        var run = Run.WithInput(text, "sat", "-");
        Assert.Equal((10, Model, warning == ""), (run.Exit, run.Out, run.Error == ""));
        Assert.Contains(warning, run.Error);
    }

    [Fact]
    public void Gzip_and_utf16_read_the_same_and_a_cut_archive_is_refused()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(Encoding.UTF8.GetBytes(Clean));
        Assert.Equal(Model, Run.WithInput(packed.ToArray(), "sat").Out);
        Assert.Equal(Model, Run.WithInput(Encoding.Unicode.GetBytes("\ufeff" + Clean), "sat").Out);
        Assert.Equal(
            new Run(2, "", "<stdin>: the gzip data is damaged or cut short\n"),
            Run.WithInput(packed.ToArray()[..^12], "sat")
        );
    }

    [Theory]
    [InlineData("p cnf 1 1\n0\n", 20, "s UNSATISFIABLE\n")]
    [InlineData("p cnf 0 0\n", 10, "s SATISFIABLE\nv 0\n")]
    [InlineData("p cnf 2147483647 2\n-2147483647 0 5 2147483647 0", 10, "s SATISFIABLE\nv 5 -2147483647 0\n")]
    public void Edge_cases_have_their_answers(string text, int exit, string output) =>
        Assert.Equal(new Run(exit, output, ""), Run.WithInput(text, "sat"));

    [Theory]
    [InlineData("", "1:1: the file holds no formula")]
    [InlineData("p cnf 2 1\n1 x 0", "2:3: expected a literal")]
    [InlineData("p cnf 2 1\n1 2147483648 0", "2:3: a variable's number is above the limit")]
    [InlineData("p cnf\n1 2 0\n", "1:1: expected 'p cnf")]
    [InlineData("p cnf 2 1 0\n", "1:1: expected 'p cnf")]
    [InlineData("p cnf 2 1\r1 x 0", "2:3: expected a literal")]
    [InlineData("p cnf 1 2\n1 0\nc hidden\r-1 0\n", "3:1: this comment ends in a lone carriage return")]
    [InlineData("p wcnf 2 1\n", "1:1: expected 'p cnf")]
    [InlineData("p cnf 2 2\n1 0\n%\n-1 0", "4:1: a % ends the formula")]
    public void Bad_dimacs_gets_its_place_and_cause(string text, string message) =>
        Assert.StartsWith($"<stdin>:{message}", Run.WithInput(text, "sat").Error);

    [Fact]
    public void The_trace_shows_every_kind_of_step() =>
        Assert.Equal(
            """
            c pure 3
            c decide 1
            c   propagate 2, by clause 2 (-1 2)
            c   conflict in clause 3 (-1 -2)
            c backtrack, and try -1
            c   propagate 2, by clause 1 (1 2)
            s SATISFIABLE
            v -1 2 3 0

            """,
            Run.WithInput("p cnf 3 5\n1 2 0 -1 2 0 -1 -2 0 3 1 0 3 -2 0", "sat", "--trace").Out
        );

    [Fact]
    public void A_limit_gives_unknown_and_exit_0() =>
        Assert.Equal(
            new Run(0, "c the time limit of 0 s was reached\ns UNKNOWN\n", ""),
            Run.WithInput(Clean, "sat", "--time-limit", "0")
        );

    [Fact]
    [Trait("Round", "Longer")]
    public void Public_formulas_have_their_known_answers_and_proofs_that_check()
    {
        LongerRound.SkipUnlessOn();
        using var scratch = new Scratch();
        string[] slow = ["uuf250", "uf250", "hole9", "galileo", "ibm-1", "qg", "hanoi5", "par16"];
        Assert.All(Repository.KnownAnswers("cnf").Where(row => !slow.Any(row[0].Contains)), row =>
        {
            Assert.Equal(row[1] == "sat" ? 10 : 20, Run.Plan("sat", row[0], "--proof", scratch["proof"]).Exit);
            Assert.Equal(row[1] == "sat" ? 2 : 0, Run.Plan("check-proof", row[0], scratch["proof"]).Exit);
        });
    }
}
