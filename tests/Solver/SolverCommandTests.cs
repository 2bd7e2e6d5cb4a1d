namespace BlocksPlanner.Tests.Solver;

public sealed class SolverCommandTests : IDisposable
{
    private static readonly string Deadlock = Repository.Example("three-way-deadlock.yaml");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Encodings => [.. SampleProblems.Encodings];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Encodings))]
    public void Cadical_agrees_with_breadth_first_search(string encoding)
    {
        var options = new PlannerOptions
        {
            Encoding = encoding,
            SolverCommand = $"'{Repository.Program("cadical")}' -q {{}}",
        };
        foreach (
            var problem in Enumerable
                .Range(0, 6)
                .Select(seed => SampleProblems.Small(seed, 5))
                .Append(ProblemFile.Load(Deadlock).Problem)
        )
        {
            var result = Planner.Solve(new ProblemFile(problem), options);
            Assert.Equal((BreadthFirst.ShortestLength(problem), "cadical"), (result.LowerBound, result.Solver));
        }
    }

    [Fact]
    public void Minisat_answers_in_a_file()
    {
        string minisat = $"'{Repository.Program("minisat")}'";
        Assert.Contains(
            "4 moves, proven shortest",
            Run.Plan(Deadlock, "--solver-command", $"{minisat} {{}} {{model}}").Out
        );
        Assert.Contains("'minisat {} {model}'", Run.Plan(Deadlock, "--solver-command", minisat).Error);
    }

    [Theory]
    [InlineData("echo oops >&2; exit 9", "exited with code 9 (oops) without printing 's SATISFIABLE'")]
    [InlineData("echo s UNKNOWN", "without printing")]
    [InlineData("echo s SATISFIABLE; echo v 0", "do not satisfy the formula")]
    [InlineData("echo s SATISFIABLE; echo v 99999999999 0", "something other than the formula's literals")]
    [InlineData("echo s UNSATISFIABLE; exit 20", "gave a false answer")]
    public void A_crashing_or_lying_solver_gets_a_clear_error(string script, string message)
    {
        foreach (string encoding in (string[])["direct", "deadlock"])
        {
            var run = Run.Plan(Deadlock, "--encoding", encoding, "--solver-command", Script(script));
            Assert.Equal((2, ""), (run.Exit, run.Out));
            Assert.Contains(message, run.Error);
        }
    }

    [
        Theory,
        InlineData("no-such-solver {}", "could not be started"),
        InlineData("'open {}", "never closed"),
        InlineData(" ", "names no program")
    ]
    public void A_bad_command_is_an_error_even_where_no_solver_is_needed(string command, string message) =>
        Assert.Contains(
            message,
            Run.Plan(Repository.Example("reversal.yaml"), "--encoding", "deadlock", "--solver-command", command).Error
        );

    [Fact]
    public async Task A_cancellation_ends_the_solver_and_its_children_and_removes_the_formula()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "looks at /proc");
        using var stop = new CancellationTokenSource();
        var options = new PlannerOptions
        {
            SolverCommand = Script(
                $"sleep 600 & echo $! $1 > {scratch["t"]}; mv {scratch["t"]} {scratch["started"]}; wait"
            ),
        };
        var solving = Task.Run(() => Planner.Solve(ProblemFile.Load(Deadlock), options, stop.Token));
        while (!File.Exists(scratch["started"]) && !solving.IsCompleted)
            await Task.Delay(10);
        await stop.CancelAsync();

        Assert.Equal(PlanStatus.Feasible, (await solving).Status);
        string[] childAndFormula = File.ReadAllText(scratch["started"]).Split();
        Assert.False(File.Exists(childAndFormula[1]));
        // An orphan that has ended stays listed until it is reaped, but with no command line.
        Assert.Equal("", Run.Program("sh", "-c", $"sleep 0.2; cat /proc/{childAndFormula[0]}/cmdline").Out);
    }

    private string Script(string text)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a Unix shell");
        return $"'{Repository.Program("sh")}' '{scratch.Write("mock solver.sh", text)}'";
    }
}
