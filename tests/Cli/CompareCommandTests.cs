namespace BlocksPlanner.Tests.Cli;

public class CompareCommandTests
{
    private static readonly string Sussman = Repository.Example("sussman.yaml");

    [Fact]
    public void Every_encoding_gets_a_row_with_its_state_size()
    {
        var rows = Run.Plan("compare", Sussman, "--format", "json").Json.EnumerateArray();
        Assert.Equal(
            ["relation 3 9", "direct 3 9", "binary 3 6", "pruned 3 6", "deadlock 3 "],
            rows.Select(row =>
                $"{row.GetProperty("encoding")} {row.GetProperty("length")} {row.GetProperty("stateVariables")}"
            )
        );
    }

    [Fact]
    public void A_run_that_times_out_or_does_not_apply_is_a_row_that_says_so()
    {
        var run = Run.Plan(
            "compare",
            Repository.Example("three-stacks.yaml"),
            "--encoding",
            "direct,pruned",
            "--time-limit",
            "0"
        );
        Assert.Equal(0, run.Exit);
        Assert.Matches(
            @"direct +cdcl +feasible .*\npruned +cdcl +declined .*\ndirect with cdcl: the time limit.*\npruned with cdcl: .*max-stacks",
            run.Out
        );
    }

    [Fact]
    public void A_folder_is_run_by_size_and_an_encoding_that_keeps_failing_is_left_out()
    {
        using var scratch = new Scratch();
        foreach (int blocks in (int[])[9, 10, 11, 12])
            scratch.Write($"{blocks}.yaml", SampleProblems.Uniform(blocks).ToText());
        scratch.Write("also-10.yaml", SampleProblems.Uniform(10, seed: 2).ToText());
        var rows = Run.Plan(
            "compare",
            scratch.Root,
            "--encoding",
            "direct",
            "--time-limit",
            "0",
            "--format",
            "json"
        ).Json;
        Assert.Equal(
            ["9 feasible", "10 feasible", "10 feasible", "11 skipped", "12 skipped"],
            rows.EnumerateArray().Select(row => $"{row.GetProperty("blocks")} {row.GetProperty("status")}")
        );
    }

    [Fact]
    public void Limits_reached_in_one_domain_skip_nothing_in_another_of_the_same_name()
    {
        using var scratch = new Scratch();
        foreach (var (size, effect) in new[] { (2, "p"), (3, "p"), (4, "p"), (5, "q") })
        {
            scratch.Write(
                $"{size}.pddl",
                $"""
                (define (domain d) (:predicates (p ?x) (q ?x)) (:action a :parameters (?x) :effect ({effect} ?x)))
                (define (problem t) (:domain d) (:objects {string.Join(' ', Blocks.UpTo(size).Select(n => $"o{n}"))})
                  (:init) (:goal (and ({effect} o1) ({effect} o2))))
                """
            );
        }
        var options = new[] { "--encoding", "forall", "--solver-command", scratch.Script("s.sh", "echo s UNKNOWN") };
        var rows = Run.Plan(["compare", scratch.Root, "--format", "json", .. options]).Json.EnumerateArray();
        Assert.Equal([false, false, true, false], rows.Select(row => $"{row.GetProperty("status")}" == "skipped"));
    }

    [Fact]
    public void Limits_reached_on_a_limited_table_skip_nothing_on_an_unlimited_one()
    {
        using var scratch = new Scratch();
        scratch.Write("a.yaml", "initial: [[A, B], [C]]\ngoal: [[C, B, A]]\nmax-stacks: 2");
        scratch.Write("b.yaml", "initial: [[A, B], [C]]\ngoal: [[C, B, A]]\nmax-stacks: 2");
        scratch.Write("c.yaml", Run.Plan("generate", "--blocks", "9").Out);
        var rows = Run.Plan("compare", scratch.Root, "--encoding", "direct", "--time-limit", "0", "--format", "json");
        Assert.All(rows.Json.EnumerateArray(), row => Assert.Contains("time limit", $"{row.GetProperty("reason")}"));
    }

    [Fact]
    public void Csv_has_a_header_and_a_line_for_each_pairing()
    {
        var lines = Run.Plan(
            "compare",
            Sussman,
            "--encoding",
            "direct",
            "--encoding",
            "binary",
            "--solver",
            "cdcl,dpll",
            "--format",
            "csv"
        ).Lines;
        Assert.Equal(
            "file,encoding,solver,status,length,lowerBound,stateVariables,variables,clauses,solverCalls,decisions,conflicts,encodeSeconds,solveSeconds,reason",
            lines[0]
        );
        Assert.Equal(
            ["direct cdcl", "direct dpll", "binary cdcl", "binary dpll"],
            lines[1..].Select(line => string.Join(' ', line.Split(',')[1..3]))
        );
    }

    [Fact]
    public void Lengths_that_disagree_are_found()
    {
        var report = Planner.Compare(
            [ProblemFile.Load(Sussman), ProblemFile.Load(Repository.Example("reversal.yaml"))],
            new ComparisonOptions { Encodings = ["auto"] }
        );
        report.RequireAgreement();
        var mixed = new ComparisonReport([report.Rows[0], report.Rows[1] with { Problem = report.Rows[0].Problem }]);
        var fault = Assert.Throws<WrongResultException>(mixed.RequireAgreement);
        Assert.Contains("LENGTHS DISAGREE", fault.Message);
    }

    [Fact]
    public void Numbers_of_steps_that_disagree_are_found()
    {
        var twoSteps = InSteps("initial: [[A, B]]\ngoal: [[B, A]]");
        var oneStep = InSteps("initial: [[A], [B], [C], [D]]\ngoal: [[A, B], [C, D]]");
        var mixed = new ComparisonReport([twoSteps, oneStep with { Problem = twoSteps.Problem }]);
        Assert.Contains("a plan of 1 step,", Assert.Throws<WrongResultException>(mixed.RequireAgreement).Message);

        static ComparisonRow InSteps(string problem) => Planner.Compare(ProblemFile.Parse(problem), ["forall"])[0];
    }
}
