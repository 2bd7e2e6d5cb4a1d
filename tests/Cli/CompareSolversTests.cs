namespace BlocksPlanner.Tests.Cli;

/// <summary>Outside solvers in a comparison.</summary>
public sealed class CompareSolversTests : IDisposable
{
    private static readonly string Sussman = Repository.Example("sussman.yaml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("echo s UNSATISFIABLE", "wrong")]
    [InlineData("echo s SATISFIABLE; echo v 0", "wrong")]
    [InlineData("exit 139", "error")]
    public void A_solver_that_lies_or_crashes_spoils_only_its_own_rows(string script, string status)
    {
        string command = scratch.Script("solver.sh", script);
        var run = Compare(Sussman, "direct,binary", command);
        Assert.Equal(["optimal", status, "optimal", status], Column(run, "status"));
        Assert.Equal(["3", "", "3", ""], Column(run, "length"));
        Assert.Equal((2, $"plan: {Column(run, "reason")[1]}\n"), (run.Exit, run.Error));
        Assert.Throws<InputException>(() =>
            Planner.Compare(ProblemFile.Load(Sussman), ["direct"], new PlannerOptions { SolverCommand = command })
        );
    }

    /// <summary>
    /// The solver denies the first model, and then gives up. The first plan is too long to expose that by itself.
    /// </summary>
    [Fact]
    public void A_lie_that_only_another_rows_plan_shows_is_wrong_too()
    {
        string problem = scratch.Write(
            "problem.yaml",
            "initial: [[C, G], [F, B, D], [A, E]]\ngoal: [[A, G, D], [B], [F, C, E]]"
        );
        string liar = scratch.Script(
            "liar.sh",
            $"""
            [ -e "$0.lied" ] && exit 0
            '{Repository.Program("cadical")}' -q "$1" > /dev/null
            [ $? = 10 ] && touch "$0.lied"
            echo s UNSATISFIABLE
            """
        );
        var run = Compare(problem, "direct", liar);
        Assert.Equal(["optimal", "wrong"], Column(run, "status"));
        Assert.Contains("direct with cdcl has a plan of 6 moves", Column(run, "reason")[1]);
        Assert.Equal(2, run.Exit);
    }

    [Fact]
    public void A_command_that_cannot_be_started_is_a_mistake_of_usage()
    {
        var run = Compare(Sussman, "direct", "no-such-solver");
        Assert.Equal((2, ""), (run.Exit, run.Out));
    }

    [Fact]
    public void Commands_of_one_program_are_labelled_in_full()
    {
        string command = scratch.Script("solver.sh", "echo s UNKNOWN");
        Assert.Equal(["cdcl", "sh"], Column(Compare(Sussman, "direct", command), "solver"));
        Assert.Equal(
            ["cdcl", command, $"{command} -x"],
            Column(Compare(Sussman, "direct", command, $"{command} -x"), "solver")
        );
    }

    [Theory, InlineData("decisions"), InlineData("conflicts")]
    public void An_outside_solvers_counts_are_null(string column)
    {
        var run = Compare(Sussman, "direct", scratch.Script("solver.sh", "echo s UNKNOWN"));
        Assert.Equal([true, false], Column(run, column).Select(cell => cell != ""));
    }

    private static Run Compare(string problem, string encodings, params string[] commands) =>
        Run.Plan([
            "compare", problem, "--encoding", encodings, "--solver", "cdcl", "--format", "json",
            .. commands.Select(command => $"--solver-command={command}"),
        ]);

    private static string[] Column(Run run, string name) =>
        [.. run.Json.EnumerateArray().Select(row => $"{row.GetProperty(name)}")];
}
