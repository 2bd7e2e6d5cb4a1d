namespace BlocksPlanner.Tests.Input;

/// <summary>Only a process of its own can be held to a limit.</summary>
[Trait("Runs", "Process")]
public class MemoryLimitTests
{
    private const int Mebibytes = 110;

    [Theory]
    [InlineData(20_000, "\"status\":\"feasible\"")]
    [InlineData(100_000, "\"reason\":\"the ")]
    public void The_peak_stays_within_a_fifth_of_the_limit(int blocks, string expected)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs GNU time");
        using var folder = new Scratch();
        folder.Write("p.yaml", Run.Plan("generate", "--blocks", $"{blocks}", "--places", "3").Out);
        string command = $"plan p.yaml --memory-limit {Mebibytes}M --time-limit 0 --format json";
        var run = Run.Shell(folder, $"{Repository.Program("time")} -q -f %M {command}");
        Assert.Equal(3, run.Exit);
        Assert.Contains(expected, run.Out);
        Assert.InRange(long.Parse(run.Error, null) / 1024, 1, Mebibytes * 1.2);
    }
}
