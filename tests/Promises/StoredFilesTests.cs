using System.Text.Json.Nodes;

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
            Run.Plan("verify", ProblemOf(name), Repository.Stored(name)).Out
        );

    [Theory, MemberData(nameof(Certificates))]
    public void A_stored_problem_has_the_answer_of_its_certificate(string name)
    {
        var claim = JsonNode.Parse(File.ReadAllText(Repository.Stored($"{name}/certificate.json")))!;
        string encoding = $"{claim["encoding"]}" switch
        {
            "ground" or "search" => "search",
            "forall" or "exists" => $"{claim["encoding"]}",
            _ => "auto",
        };
        var result = Run.Plan(ProblemOf(name), "--encoding", encoding, "--format", "json");
        Assert.All(["status", "length"], key => Assert.Equal($"{claim[key]}", $"{result.Json.GetProperty(key)}"));
        if (claim["cost"] is { } cost)
            Assert.Equal(cost.GetValue<decimal>(), result.Json.GetProperty("cost").GetDecimal());
        if (claim["steps"] is JsonArray steps)
            Assert.Equal(steps.Count, result.Json.GetProperty("stepBound").GetInt32());
    }

    [Fact]
    public void A_stored_test_set_with_answers_keeps_every_field_of_its_scores()
    {
        string[] stored = File.ReadAllLines(Repository.Stored("v1-scores.jsonl"));
        string[] scored = Run.Plan("score", Repository.Stored("v1-answers.jsonl")).Lines;
        Assert.Equal(stored.Length, scored.Length);
        foreach (var (then, now) in stored.Zip(scored, (then, now) => (JsonNode.Parse(then)!, JsonNode.Parse(now)!)))
            Assert.All(then.AsObject(), field => Assert.Equal($"{field.Value}", $"{now[field.Key]}"));
    }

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

    [Fact]
    public void A_stored_axiom_file_is_still_right_and_that_is_not_called_a_proof()
    {
        var run = Run.Plan("check-encoding", Repository.Stored("v1-encoding.axioms"));
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.StartsWith("right: ", run.Out);
        Assert.Matches("Tried: every problem of up to 3 blocks.* a sample .* no proof", run.Out);
    }

    private static string ProblemOf(string name) =>
        Directory.GetFiles(Repository.Stored(name), "problem.*", new EnumerationOptions()).Single();
}
