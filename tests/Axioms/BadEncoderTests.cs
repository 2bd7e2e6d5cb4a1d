namespace BlocksPlanner.Tests.Axioms;

/// <summary>Programs that print no formula that we can use.</summary>
public sealed class BadEncoderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("echo KeyError >&2; exit 7", "crashed for .* and k = 0, with exit code 7.*KeyError")]
    [InlineData("true", "printed no DIMACS .*: it printed nothing")]
    [InlineData("echo Hello", "printed no DIMACS .*: line 1: ")]
    [InlineData("echo p cnf 1 1; echo 1 x 0", "printed no DIMACS .*: line 2: ")]
    public void A_program_that_fails_gets_a_message_that_says_how(string script, string message) =>
        Assert.All(["check-encoding", Repository.Example("sussman.yaml")], first =>
        {
            var run = Run.Plan(first, "--encoder-command", Command(script));
            Assert.Equal((2, ""), (run.Exit, run.Out));
            Assert.Matches($"^plan: the encoder command .* {message}", run.Error);
        });

    [Fact]
    public void A_program_that_names_no_variable_is_shown_how_to()
    {
        string command = Command("echo p cnf 1 2; echo 1 0; echo -1 0");
        var run = Run.Plan(Repository.Example("sussman.yaml"), "--encoder-command", command);
        Assert.Equal(2, run.Exit);
        Assert.Matches("names no variable .*'c 7 on_A_B_0'", run.Error);
    }

    [Fact]
    public void A_program_that_is_not_there_is_bad_input()
    {
        var run = Run.Plan("check-encoding", "--encoder-command", $"'{scratch["missing"]}' {{problem}} {{k}}");
        Assert.Equal(2, run.Exit);
        Assert.StartsWith("plan: the encoder command ", run.Error);
    }

    [Fact]
    public void A_program_that_hangs_is_stopped_and_said_to_hang()
    {
        LongerRound.SkipUnlessOn();
        var run = Run.Plan("check-encoding", "--encoder-command", Command("exec sleep 600"));
        Assert.Equal(2, run.Exit);
        Assert.Contains("hangs: for 1 block and k = 0", run.Error);
    }

    private string Command(string script) => $"{scratch.Script("encoder.sh", script)} {{problem}} {{k}}";
}
