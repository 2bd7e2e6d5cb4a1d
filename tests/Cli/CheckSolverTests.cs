namespace BlocksPlanner.Tests.Cli;

public class CheckSolverTests
{
    [Theory]
    [InlineData("echo oops >&2; exit 3", "crashes with exit code 3", "oops")]
    [InlineData("echo s UNSATISFIABLE; exit 1", "crashes with exit code 1", "should exit with 0, 10 or 20")]
    [InlineData("sleep 60", "gives no answer in", "p cnf")]
    [InlineData("echo SAT", "prints neither 's SATISFIABLE' nor", "v 1 -2 3 0")]
    [InlineData("echo s UNSATISFIABLE", "says unsatisfiable, and misses the model", "p cnf 1 1")]
    [InlineData("echo s SATISFIABLE; echo v 0", "which breaks clause 1: 1 0", "prints no literal")]
    [InlineData("echo s SATISFIABLE; echo v -1 1 0", "has both 1 and -1", "p cnf")]
    public void Each_kind_of_fault_has_its_own_message(string script, string fault, string detail)
    {
        using var scratch = new Scratch();
        string patience = script == "sleep 60" ? "0.05" : "60";
        var run = Run.Plan("check-solver", scratch.Script("solver.sh", script), "--time-limit", patience);
        Assert.Equal(1, run.Exit);
        Assert.Contains(fault, run.Out);
        Assert.Contains(detail, run.Out);
    }

    [Fact]
    public void A_right_solver_passes_and_one_that_is_not_there_gets_no_verdict()
    {
        Assert.Equal(2, Run.Plan("check-solver", "no-such-program").Exit);
        var run = Run.Plan("check-solver", $"'{Repository.Program("cadical")}' -q");
        Assert.Equal(0, run.Exit);
        Assert.StartsWith("right on all", run.Out);
    }

    [Theory, Trait("Round", "Longer")]
    [InlineData("no-backtrack", "s UNSATISFIABLE")]
    [InlineData("bad-model", "s SATISFIABLE")]
    public void A_homeworks_slip_is_shrunk_to_a_few_clauses_that_still_show_it(string slip, string answer)
    {
        LongerRound.SkipUnlessOn();
        string python = Repository.Program("python3"), solver = Repository.Shared("axioms/solver.py");
        var run = Run.Plan("check-solver", $"'{python}' '{solver}' {{}} {slip}");
        Assert.Equal(1, run.Exit);
        Assert.InRange(run.Lines.Length, 3, 8);

        using var scratch = new Scratch();
        string formula = scratch.Write("small.cnf", string.Join('\n', run.Lines[1..]));
        Assert.Equal(10, Run.Plan("sat", formula).Exit);
        Assert.StartsWith(answer, Run.Program(python, solver, formula, slip).Out);
    }
}
