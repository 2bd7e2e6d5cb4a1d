using System.Text.Json;

namespace BlocksPlanner.Tests.Cli;

public sealed class BatchCommandTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string folder, results;

    public BatchCommandTests()
    {
        (folder, results) = (scratch["set"], scratch["results.jsonl"]);
        Run.Plan("generate", "--blocks", "8", "--count", "4", "-o", folder);
        Run.Plan("generate", "--blocks", "8", "--count", "3", "--format", "pddl", "-o", scratch["set/pddl"]);
    }

    [Fact]
    public void Lines_that_end_in_carriage_returns_are_not_cut_off_as_one_torn_line()
    {
        string text = File.ReadAllText(Repository.Stored("v1-batch.jsonl")).Replace('\n', '\r');
        File.WriteAllText(results, text);
        Assert.Equal(2, Run.Plan("batch", Repository.Example("sussman.yaml"), "-o", results, "--resume").Exit);
        Assert.Equal(text, File.ReadAllText(results));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_problem_gets_a_line_and_a_bad_file_an_error_line()
    {
        scratch.Write("set/broken.yaml", "initial: [");
        var run = Run.Plan("batch", folder, scratch["missing.yaml"], "--jobs", "3");
        Assert.Equal(2, run.Exit);
        Assert.Equal(
            [.. Enumerable.Repeat("error", 2), .. Enumerable.Repeat("optimal", 7)],
            Field(run.Lines, "status")
        );
    }

    [Fact]
    public void Shards_split_the_files_between_them() =>
        Assert.Equal(
            Field(Run.Plan("batch", folder).Lines, "file"),
            Field(Blocks.UpTo(3).SelectMany(index => Run.Plan("batch", folder, "--shard", $"{index}/3").Lines), "file")
        );

    [Fact]
    public void Resuming_after_a_kill_at_any_point_loses_and_repeats_nothing()
    {
        Assert.Equal(0, Run.Plan("batch", folder, "-o", results).Exit);
        string whole = File.ReadAllText(results);
        var files = Field(File.ReadLines(results), "file");
        int firstEnd = whole.IndexOf('\n');
        foreach (
            int kept in new[]
            {
                0,
                3,
                firstEnd - 1,
                firstEnd,
                firstEnd + 1,
                firstEnd + 2,
                whole.Length / 2,
                whole.Length,
            }
        )
        {
            File.WriteAllText(results, whole[..kept]);
            Assert.Equal(0, Run.Plan("batch", folder + "/.", "-o", results, "--resume").Exit);
            Assert.Equal(files, Field(File.ReadLines(results), "file").Select(Path.GetFullPath).Order());
            Assert.StartsWith(whole[..(whole[..kept].LastIndexOf('\n') + 1)], File.ReadAllText(results));
        }
    }

    [
        Theory,
        InlineData("notes\n", true),
        InlineData("notes", true),
        InlineData("{\"file\":\"a\",\"status\":\"optimal\"}\n", false)
    ]
    public void A_file_that_holds_something_else_is_left_alone(string text, bool resume)
    {
        File.WriteAllText(results, text);
        Assert.Equal(
            (2, text),
            (
                Run.Plan(["batch", folder, "-o", results, .. resume ? ["--resume"] : Array.Empty<string>()]).Exit,
                File.ReadAllText(results)
            )
        );
    }

    [Fact]
    public void Limits_hold_for_each_problem()
    {
        var run = Run.Plan("batch", folder, "--time-limit", "0", "--encoding", "direct");
        Assert.Equal((3, "feasible"), (run.Exit, Field(run.Lines, "status").Distinct().Single()));
    }

    private static List<string> Field(IEnumerable<string> lines, string name) =>
        [.. lines.Select(line => JsonSerializer.Deserialize<JsonElement>(line).GetProperty(name).GetString()!).Order()];
}
