namespace BlocksPlanner.Tests.Solver;

public sealed class SolverCommandTests : IDisposable
{
    private const string GaveUp = "the outside solver gave up";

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
                .Append(ProblemFile.Load(Deadlock).Stated.RequiredBlocks)
        )
        {
            var result = Planner.Solve(new ProblemFile(problem), options);
            Assert.Equal((BreadthFirst.ShortestLength(problem), "cadical"), (result.LowerBound, result.Solver));
        }
    }

    [Fact]
    public void A_silent_command_is_a_fault_even_where_no_solver_is_needed()
    {
        var options = new PlannerOptions { Encoding = "deadlock", SolverCommand = $"'{Repository.Program("true")}'" };
        var problem = ProblemFile.Parse("initial: [[A], [B]]\ngoal: {A: B}");
        Assert.Contains("without printing",
            Assert.Throws<InputException>(() => Planner.Solve(problem, options)).Message);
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
    [InlineData("exit 10", "name that {model}")]
    [InlineData("echo s MAYBE", "without printing")]
    [InlineData("echo s UNKNOWN; echo s UNSATISFIABLE", "printed two answers")]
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

    [Theory]
    [InlineData("echo s UNKNOWN")]
    [InlineData("echo s UNKNOWN; exit 1")]
    [InlineData("echo c UNKNOWN")]
    [InlineData("true")]
    [InlineData("echo s INDETERMINATE; echo INDET > $2")]
    [InlineData("echo INDETERMINATE; echo INDET > $2")]
    [InlineData("echo '*** INTERRUPTED ***'; exit 1")]
    public void A_solver_that_givesUp_leaves_the_best_plan_so_far(string script)
    {
        foreach (string encoding in SampleProblems.Encodings)
        {
            string command = $"{Script(script)} {{}} {{model}}";
            var run = Run.Plan(Deadlock, "--encoding", encoding, "--solver-command", command, "--format", "json");
            Assert.Equal(
                (3, "feasible", GaveUp),
                (run.Exit, $"{run.Json.GetProperty("status")}", $"{run.Json.GetProperty("reason")}")
            );
        }
    }

    [Theory]
    [InlineData("three-stacks.yaml", "order")]
    [InlineData("pddl/ferry/problem.pddl", "ground")]
    [InlineData("pddl/ferry/problem.pddl", "forall")]
    [InlineData("pddl/ferry/problem.pddl", "exists")]
    public void Giving_up_proves_nothing_on_the_other_roads(string problem, string encoding)
    {
        var options = new PlannerOptions { Encoding = encoding, SolverCommand = Script("echo s UNKNOWN") };
        var result = Planner.Solve(ProblemFile.Load(Repository.Example(problem)), options);
        Assert.Equal((false, GaveUp, 1), (result.IsSettled, result.Reason, result.Statistics.Calls));
    }

    [Fact]
    public void Every_command_takes_giving_up_as_a_limit()
    {
        string[] solver = ["--solver-command", Script("echo s UNKNOWN")];
        Assert.Equal(
            new Run(0, $"c {GaveUp}\ns UNKNOWN\n", ""),
            Run.Plan(["sat", Repository.Example("cnf/pigeons.cnf"), .. solver])
        );
        Assert.Equal(new Run(3, "", $"plan: no answer: {GaveUp}\n"), Run.Plan(["logic", "prove", "p | !p", .. solver]));
        var batch = Run.Plan(["batch", Deadlock, .. solver]);
        Assert.Equal((3, "1 problem, 1 feasible\n"), (batch.Exit, batch.Error));
        var compare = Run.Plan(["compare", Deadlock, "--encoding", "direct", "--format", "json", .. solver]);
        Assert.Equal((0, "feasible"), (compare.Exit, $"{compare.Json[0].GetProperty("status")}"));
        var verdict = Run.WithInput(Run.Plan(Deadlock).Out, ["validate", Deadlock, "-", "--format", "json", .. solver]);
        Assert.Equal((0, ""), (verdict.Exit, $"{verdict.Json.GetProperty("shortest")}"));
        Assert.Equal(0, Run.Plan(["score", Repository.Example("answers.jsonl"), .. solver]).Exit);
        var certified = Run.Plan([Deadlock, "--certificate", scratch["proof"], .. solver]);
        Assert.Equal((3, $"plan: no certificate was written: {GaveUp}\n"), (certified.Exit, certified.Error));
    }

    [Fact]
    public void Giving_up_spoils_nothing_where_no_solver_is_needed()
    {
        string[] search = [Repository.Example("reversal.yaml"), "--encoding", "deadlock"];
        string givesUp = Script("echo s UNKNOWN");
        var run = Run.Plan([.. search, "--certificate", scratch["proof"], "--solver-command", givesUp]);
        Assert.Equal((0, ""), (run.Exit, run.Error));
    }

    [Fact]
    public void Cadical_may_reach_its_own_limit()
    {
        string cadical = $"'{Repository.Program("cadical")}' -q -c 1";
        var run = Run.Plan(Repository.Example("random-20.yaml"), "--encoding", "direct", "--solver-command", cadical);
        Assert.Equal(3, run.Exit);
        Assert.Contains($"not proven shortest: {GaveUp}", run.Out);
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

    [Fact]
    public void Counts_that_an_outside_solver_keeps_to_itself_are_not_shown_as_zero()
    {
        string[] solver = ["-v", "--solver-command", Script("echo s UNKNOWN")];
        Assert.Matches(" unknown +- ", Run.Plan([Deadlock, .. solver]).Error);
        solver[^1] = Script("echo s UNSATISFIABLE");
        Assert.Matches(@"\Ac [\d.]+ s\n\z", Run.Plan(["sat", Repository.Example("cnf/pigeons.cnf"), .. solver]).Error);
    }

    private string Script(string text) => scratch.Script("mock solver.sh", text);
}
