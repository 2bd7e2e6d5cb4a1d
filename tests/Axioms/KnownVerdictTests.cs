namespace BlocksPlanner.Tests.Axioms;

/// <summary>The encodings of ../shared, which were written apart from the checker.</summary>
public class KnownVerdictTests
{
    [Fact]
    public void Each_known_axiom_file_has_its_verdict_its_blame_and_a_case_no_larger_than_the_known_one()
    {
        var rows = Repository.KnownAnswers("axioms");
        Assert.InRange(rows.Count, 8, int.MaxValue);
        Assert.All(rows, row =>
        {
            var run = Run.Plan("check-encoding", row[0], "--format", "json");
            Assert.Equal((row[1] == "wrong" ? 1 : 0, row[1]), (run.Exit, $"{run.Json.GetProperty("verdict")}"));
            Assert.Equal(
                row[3] == "-" ? [] : row[3].Split(','),
                run.Json.GetProperty("axioms").EnumerateArray().Select(name => $"{name}")
            );
            int blocks = AxiomSamples.BlocksOf(run.Json.GetProperty("problem").GetString());
            Assert.InRange(blocks, row[2] == "-" ? 0 : 1, row[2] == "-" ? 0 : int.Parse(row[2]));
        });
    }

    [Theory]
    [InlineData("no-frame", "a model is no plan", false)]
    [InlineData("half-frame", "a model is no plan", false)]
    [InlineData("crowded-table", "this plan is legal", true)]
    public void The_known_program_is_wrong_with_each_of_its_slips(string slip, string reason, bool blamesClauses)
    {
        // This one takes the most runs of Python to show.
        if (slip == "half-frame")
            LongerRound.SkipUnlessOn();
        var check = Planner.CheckEncoding(Encoder(slip), TestContext.Current.CancellationToken);
        Assert.Equal(EncodingVerdict.Wrong, check.Verdict);
        Assert.StartsWith(reason, check.Reason);
        Assert.Equal(blamesClauses, check.Axioms.Count > 0);
        Assert.All(check.Axioms, number => Assert.Matches(@"^\d+$", number));
    }

    [Fact]
    public void The_known_program_is_right_without_a_slip()
    {
        LongerRound.SkipUnlessOn();
        var check = Planner.CheckEncoding(Encoder(""), TestContext.Current.CancellationToken);
        Assert.Equal(EncodingVerdict.Right, check.Verdict);
    }

    [Fact]
    public void The_known_program_solves_the_Sussman_anomaly()
    {
        var run = Run.Plan(Repository.Example("sussman.yaml"), "--encoder-command", Command(""));
        Assert.StartsWith("3 moves, proven shortest", run.Lines[^1]);
    }

    private static string Command(string slip) =>
        $"'{Repository.Program("python3")}' -S '{Repository.Shared("axioms/encoder.py")}' {{problem}} {{k}} {slip}";

    private static UserEncoding Encoder(string slip) => UserEncoding.OfCommand(Command(slip));
}
