namespace BlocksPlanner.Tests.Promises;

/// <summary>
/// What users stored with a release opens in every later one. Add to <c>Stored/</c>; never change a file there.
/// </summary>
public class StoredFilesTests
{
    public static TheoryData<string> Certificates =>
        [.. new DirectoryInfo(Repository.Stored("")).GetDirectories().Select(folder => folder.Name)];

    [Theory, MemberData(nameof(Certificates))]
    public void A_stored_certificate_is_accepted(string name) =>
        Assert.StartsWith(
            "accepted",
            Run.Plan("verify", Repository.Stored($"{name}/problem.yaml"), Repository.Stored(name)).Out
        );

    [Fact]
    [Trait("Runs", "Process")]
    public void A_stored_batch_is_resumed_and_keeps_every_line()
    {
        using var folder = Scratch.WithExamples();
        string stored = File.ReadAllText(Repository.Stored("v1-batch.jsonl"));
        folder.Write("results.jsonl", stored);
        var run = Run.Shell(
            folder,
            "plan batch problems/{sussman,impossible,deadlock}.yaml problems/pddl/*.pddl -o results.jsonl --resume"
        );

        string results = File.ReadAllText(folder["results.jsonl"]);
        Assert.Equal(0, run.Exit);
        Assert.StartsWith(stored, results);
        Assert.Matches(@"\A\{""file"":""problems/deadlock.yaml"".*\n\z", results[stored.Length..]);
    }
}
