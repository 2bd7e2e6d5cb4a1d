namespace BlocksPlanner.Tests.Cli;

/// <summary>Resuming with other options never passes in silence.</summary>
public sealed class BatchOptionsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--objective", "any", "any")]
    [InlineData("--encoding", "binary", "binary")]
    [InlineData("--solver", "dpll", "dpll")]
    [InlineData("--solver-command", "no-such \"a, b\"", "no-such \"a, b\"")]
    [InlineData("--threads", "2", "2")]
    [InlineData("--time-limit", "1m", "60s")]
    [InlineData("--memory-limit", "1T", "1048576M")]
    [InlineData("--max-moves", "0", "0")]
    public void An_option_that_differs_is_named(string flag, string value, string recorded)
    {
        foreach (string format in (string[])["json", "csv"])
        {
            Resume(format, flag, value);
            string results = File.ReadAllText(scratch[format]);
            Assert.DoesNotContain("warning", Resume(format, flag, value).Error);
            Assert.Contains($"options: {flag} was '{recorded}' and is now the default. ", Resume(format).Error);
            Assert.Equal(results, File.ReadAllText(scratch[format]));
        }
    }

    [Fact]
    public void Other_spellings_defaults_and_jobs_are_no_difference()
    {
        Resume("json", "--time-limit", "1m", "--memory-limit", "1T");
        string[] same = ["--time-limit", "60", "--memory-limit", "1024G", "--jobs", "2", "--solver", "CDCL"];
        Assert.Equal("1 problem, 1 optimal\n", Resume("json", [.. same, "--objective", "cost"]).Error);
    }

    [Fact]
    public void A_file_that_is_mixed_already_gets_the_warning_under_either_options()
    {
        Resume("json");
        Assert.Contains(
            "--encoding was the default and is now 'binary'; --max-moves was the default and is now '9'",
            Resume("json", Repository.Example("deadlock.yaml"), "--encoding", "binary", "--max-moves", "9").Error
        );
        Assert.Contains("--encoding was 'binary'", Resume("json").Error);
    }

    private Run Resume(string format, params string[] options) =>
        Run.Plan([
            "batch", Repository.Example("sussman.yaml"), .. options,
            "--format", format, "-o", scratch[format], "--resume",
        ]);
}
