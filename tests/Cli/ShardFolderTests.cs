using System.Text.Json.Nodes;

namespace BlocksPlanner.Tests.Cli;

/// <summary>No problem is answered twice, whatever is added and whenever each shard runs.</summary>
public sealed class ShardFolderTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<string> names = [];

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void Problems_may_be_added_between_any_two_shards(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < 8; round++)
        {
            Add($"{random.Next(100)}-{round}", $"{random.Next(100)}+{round}");
            Assert.Equal(0, Shard(random.Next(1, 4)).Exit);
        }
        RunAllTogether();
        Assert.Equal(names.Order(), Answered());
    }

    [Fact]
    public void A_new_folder_is_split_as_by_a_plain_shard()
    {
        Add("a", "b", "c", "d", "e");
        Shard(2);
        Assert.Equal(["b", "e"], Answered());
    }

    [Fact]
    public void Results_of_plain_shards_are_taken_over_with_their_torn_lines()
    {
        Add("b", "c", "d", "e", "f", "g");
        Directory.CreateDirectory(scratch["results"]);
        foreach (int shard in (int[])[1, 3])
            Run.Plan("batch", scratch["set"], "--shard", $"{shard}/3", "-o", ResultsOf(shard));
        File.WriteAllText(ResultsOf(3), File.ReadAllText(ResultsOf(3))[..^20]);
        string kept = File.ReadAllText(ResultsOf(1));
        scratch.Write("results/assignments", "{\"set/b.ya");
        Add("a");
        RunAllTogether();
        Assert.Equal(names.Order(), Answered());
        Assert.StartsWith(kept, File.ReadAllText(ResultsOf(1)));
    }

    [Theory, InlineData("shard-1-of-4.jsonl"), InlineData("shard-1-of-3.csv"), InlineData("assignments")]
    [InlineData("options")]
    public void A_folder_that_holds_something_else_is_refused(string name)
    {
        Add("a");
        string mine = scratch.Write($"results/{name}", "mine");
        Assert.Equal((2, "mine"), (Shard(1).Exit, File.ReadAllText(mine)));
    }

    [Fact, Trait("Runs", "Process")]
    public void The_slurm_script_can_be_submitted_again_with_more_problems_and_jobs()
    {
        Add("b", "c", "d", "e");
        var run = Run.Shell(
            scratch,
            $$"""
            set -e
            task() { SLURM_ARRAY_TASK_ID=$1 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=2 SLURM_ARRAY_TASK_COUNT=2 \
              '{{Repository.Root}}/scripts/slurm-batch.sh' set results "${@:2}"; }
            task 1; cp set/b.yaml set/a.yaml; task 2 --jobs 2; task 1 --jobs=2
            """
        );
        Assert.True(run.Exit == 0, run.Error);
        Assert.Equal(["a", "b", "c", "d", "e"], Answered());
    }

    [Fact, Trait("Runs", "Process")]
    public void A_slurm_task_with_other_options_than_another_tasks_results_is_warned()
    {
        Add("a", "b");
        var run = Run.Shell(
            scratch,
            $$"""
            task() { SLURM_ARRAY_TASK_ID=$1 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=2 SLURM_ARRAY_TASK_COUNT=2 \
              '{{Repository.Root}}/scripts/slurm-batch.sh' set results "${@:2}"; }
            task 1 --encoding direct; task 2 --encoding binary
            """
        );
        Assert.StartsWith(
            "1 problem, 1 optimal\nresults: warning: results here have other options: "
                + "--encoding was 'direct' and is now 'binary'. ",
            run.Error
        );
    }

    [Fact]
    public void A_folder_whose_results_were_removed_takes_new_options()
    {
        Add("a");
        Shard(1, "--encoding", "binary");
        File.Delete(ResultsOf(1));
        Assert.Equal("1 problem, 1 optimal\n", Shard(1).Error);
    }

    private string ResultsOf(int shard) => scratch[$"results/shard-{shard}-of-3.jsonl"];

    private void Add(params string[] added)
    {
        names.AddRange(added);
        foreach (string name in added)
            scratch.Write($"set/{name}.yaml", "initial: [[A, B]]\ngoal: [[B, A]]");
    }

    private Run Shard(int shard, params string[] options) =>
        Run.Plan(["batch", scratch["set"], "--shard", $"{shard}/3", "--shard-folder", scratch["results"], .. options]);

    private void RunAllTogether() => Parallel.For(1, 4, shard => Assert.Equal(0, Shard(shard).Exit));

    private IEnumerable<string> Answered() =>
        Directory
            .GetFiles(scratch["results"], "*.jsonl")
            .SelectMany(File.ReadLines)
            .Select(line => Path.GetFileNameWithoutExtension($"{JsonNode.Parse(line)!["file"]}"))
            .Order();
}
