using System.Text;

namespace BlocksPlanner.Tests.Cli;

/// <summary>Plans of a problem that may need a long one are read as streams.</summary>
public sealed class LongPlanTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string problem;

    public LongPlanTests() =>
        problem = scratch.Write(
            "p.yaml",
            Run.Plan("generate", "--blocks", "2500", "--places", "3").Out.Replace("b1", "é b1")
        );

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("text", "utf-8", "\n"), InlineData("json", "utf-8", "\n"), InlineData("pddl", "utf-8", "\r\n")]
    [InlineData("text", "utf-16", "\r"), InlineData("json", "latin1", "\r\n")]
    public void A_plan_of_many_pieces_is_read_to_its_end(string format, string encoding, string lineEnd)
    {
        int length = Planner.Solve(ProblemFile.Load(problem), new() { TimeLimit = TimeSpan.Zero }).Length ?? 0;
        var run = Validate(Encoding.GetEncoding(encoding).GetBytes(Plan(format).ReplaceLineEndings(lineEnd)));
        Assert.StartsWith($"valid: {length:N0} ", run.Out);
    }

    [Fact]
    public void A_plan_may_be_longer_than_any_other_file()
    {
        var run = Validate(new Repeated(Plan("pddl"), new string(';', 9999) + "\n", times: 7000, "(move a b c)"));
        Assert.Contains("'(move a b c)': the problem has no block or place 'a'", run.Out);
    }

    [Fact]
    public void Json_that_is_cut_short_is_a_wrong_plan()
    {
        var run = Validate(Run.Utf8(Plan("json")[..^20]));
        Assert.Equal(1, run.Exit);
        Assert.Contains("not valid JSON: it is damaged or cut short", run.Out);
    }

    [Fact]
    public void A_long_problem_is_no_plan() =>
        Assert.Contains("not a plan", Validate(Run.Utf8(File.ReadAllText(problem) + new string('\n', 2 << 20))).Error);

    [Theory]
    [InlineData("", "y\n", "1,000,000 steps in a row")]
    [InlineData("", "\n", "20,000,000 lines")]
    [InlineData("", "x", "line 1 is longer than the limit of 64 MiB")]
    [InlineData("{\"moves\": [\"", "x", "a value in line 1 is larger than the limit of 64 MiB")]
    [InlineData("{\"other\": [", "[],", "4,000,000 entries")]
    [InlineData("", "\0", "not a text file")]
    [Trait("Round", "Longer")]
    public void Input_without_an_end_is_refused(string start, string part, string message)
    {
        LongerRound.SkipUnlessOn();
        var run = Validate(new Repeated(start, string.Concat(Enumerable.Repeat(part, 4000)), int.MaxValue, ""));
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }

    private string Plan(string format) => Run.Plan(problem, "--format", format, "--time-limit", "0").Out;

    private Run Validate(byte[] plan) => Validate(new MemoryStream(plan));

    private Run Validate(Stream plan) =>
        Run.Of([], ["validate", problem, "-", "--time-limit", "0"], each => each with { OpenInput = () => plan });

    /// <summary>A pipe that gives a start, a part so many times, and an end.</summary>
    private sealed class Repeated(string start, string part, int times, string end) : SequentialStream
    {
        private readonly byte[] repeated = Run.Utf8(part);
        private ReadOnlyMemory<byte> left = Run.Utf8(start);
        private long given;

        public override int Read(Span<byte> buffer)
        {
            if (left.IsEmpty && given <= times)
                left = given++ < times ? repeated : Run.Utf8(end);
            int count = Math.Min(buffer.Length, left.Length);
            left.Span[..count].CopyTo(buffer);
            left = left[count..];
            return count;
        }
    }
}
