namespace BlocksPlanner.Tests.Axioms;

public sealed class CheckEncodingCommandTests : IDisposable
{
    private const string Forbidden =
        "this plan is legal, and your axiom `shy` (line 10) forbids its step 1. No shortest plan is left";

    private readonly Scratch scratch = new();

    private string Shy => scratch.Write("shy.axioms", AxiomSamples.Shy);

    private string NoFrame => scratch.Write("no-frame.axioms", AxiomSamples.NoFrame);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_lost_plan_is_drawn_with_the_clauses_that_forbid_it() =>
        Assert.Equal(
            new Run(1, $$"""
                wrong: {{Forbidden}}

                The smallest case found, with k = 1:

                initial: [[B, A]]
                goal: {A: table, B: table}

                start
                [A]
                [B]
                ===

                step 1: move A from B to table
                [A] [B]
                =======

                The clauses that forbid it:
                  ¬move(A,table)@0

                Tried: the problems and the k in order of size, up to this case.

                """, ""),
            Run.Plan("check-encoding", Shy)
        );

    [Fact]
    public void A_block_that_jumps_is_named_with_its_step()
    {
        var run = Run.Plan("check-encoding", NoFrame);
        Assert.Equal(1, run.Exit);
        Assert.Matches("^wrong: .*between steps 0 and 1, [AB] came to stand on .*, and no move says so", run.Out);
    }

    [Fact]
    public void The_case_in_JSON_is_a_problem_on_which_the_encoding_fails()
    {
        var json = Run.Plan("check-encoding", Shy, "--format", "json").Json;
        Assert.Equal(["wrong", Forbidden, "1"],
            "verdict reason steps".Split().Select(key => $"{json.GetProperty(key)}"));
        Assert.Equal("shy", $"{Assert.Single(json.GetProperty("axioms").EnumerateArray())}");
        string problem = $"{json.GetProperty("problem")}";
        Assert.Equal((0, 2), (Run.WithInput(problem, "-").Exit, Run.WithInput(problem, "-", "--encoding", Shy).Exit));
    }

    [Theory, InlineData("marks.txt"), InlineData("marks.json"), InlineData("marks.csv")]
    public void An_earlier_verdict_is_replaced_though_it_quotes_a_problem(string name)
    {
        Assert.Equal(1, Run.Plan("check-encoding", Shy, "-o", scratch[name]).Exit);
        Assert.Equal(1, Run.Plan("check-encoding", NoFrame, "-o", scratch[name]).Exit);
        Assert.DoesNotContain("shy", File.ReadAllText(scratch[name]));
    }

    [Fact]
    public void The_name_of_the_output_chooses_CSV_with_a_row_for_each_file()
    {
        Assert.Equal(1, Run.Plan("check-encoding", Shy, NoFrame, "-o", scratch["marks.csv"]).Exit);
        string[] lines = File.ReadAllLines(scratch["marks.csv"]);
        Assert.Equal((3, "encoding,verdict,reason,problem,steps,axioms,tried"), (lines.Length, lines[0]));
        Assert.StartsWith(
            $"{Shy},wrong,\"{Forbidden}\",\"{{initial: [[B, A]], goal: {{A: table, B: table}}}}\",1,shy,", lines[1]);
        Assert.StartsWith($"{NoFrame},wrong,", lines[2]);
    }

    [Fact]
    public void A_broken_file_among_several_gets_its_row_and_stops_no_other()
    {
        string broken = scratch.Write("broken.axioms", "step s:\n  on(x, table)\n");
        var run = Run.Plan("check-encoding", broken, scratch["missing.axioms"], Shy, "--format", "json");
        Assert.Equal(2, run.Exit);
        Assert.Equal(["error", "error", "wrong"],
            run.Json.EnumerateArray().Select(row => $"{row.GetProperty("verdict")}"));
        Assert.StartsWith($"{broken}:2:6: ", $"{run.Json[0].GetProperty("reason")}");
    }

    [Fact]
    public void A_folder_gives_a_table_of_its_axiom_files()
    {
        string[] files = [NoFrame, Shy];
        scratch.Write("notes.txt", "no axioms");
        var run = Run.Plan("check-encoding", scratch.Root);
        Assert.Equal(1, run.Exit);
        Assert.Matches("^encoding +verdict +reason$", run.Lines[0]);
        Assert.Equal(files, run.Lines.Where(line => line.Contains("  wrong  ")).Select(line => line.Split("  ")[0]));
    }

    [Fact]
    public void An_encoding_that_loses_only_longer_plans_is_pruned_and_passes()
    {
        const string Control =
            "step no detour:\n  forall x, z in blocks where x != z & goal(x, table): !move(x, z)\n";
        var run = Run.Plan("check-encoding", scratch.Write("pruned.axioms", AxiomSamples.Right + Control));
        Assert.Equal(0, run.Exit);
        Assert.Matches(@"^pruned: .*`no detour` \(line 10\).* A shortest plan is left\n", run.Out);
    }

    [Theory]
    [InlineData("<")]
    [InlineData(">")]
    public void A_fault_that_depends_on_the_order_of_the_blocks_is_found_in_either_order(string comparison)
    {
        string axiom = $"step ordered:\n  forall x, z in blocks where x {comparison} z: !move(x, z)\n";
        var check = Planner.CheckEncoding(
            UserEncoding.Parse(AxiomSamples.Right + axiom), TestContext.Current.CancellationToken);
        Assert.Equal((EncodingVerdict.Wrong, 2), (check.Verdict, AxiomSamples.BlocksOf(check.Problem)));
        Assert.Equal(["ordered"], check.Axioms);
    }

    [Fact]
    public void A_move_that_never_reaches_the_table_leaves_the_plan_to_the_states()
    {
        string between = """

            step between blocks:
              forall x, y, z in blocks where distinct(x, y, z): move(x, y, z) <-> on(x, y) & on'(x, z)
            """;
        var check = Planner.CheckEncoding(UserEncoding.Parse(UserEncoding.ShippedText("split") + between));
        Assert.Equal(EncodingVerdict.Right, check.Verdict);
        Assert.Contains("read from the states", check.Tried);
    }

    [Fact]
    public void Moves_may_be_numbered_as_the_state_after_them()
    {
        string path = scratch.Write("primed.axioms", AxiomSamples.Right.Replace("move(", "move'("));
        Assert.StartsWith("right: ", Run.Plan("check-encoding", path).Out);
    }

    [Fact]
    public void A_check_without_an_encoding_is_bad_input() =>
        Assert.Equal(
            new Run(2, "", "plan: check-encoding needs an axiom file, or --encoder-command\n"),
            Run.Plan("check-encoding")
        );

    [Fact]
    public void A_check_that_runs_out_of_time_has_no_verdict()
    {
        string command = $"{scratch.Script("slow.sh", "exec sleep 60")} {{problem}} {{k}}";
        var run = Run.Plan("check-encoding", "--encoder-command", command, "--time-limit", "0.1");
        Assert.Equal(3, run.Exit);
        Assert.StartsWith("unknown: ", run.Out);
    }
}
