using System.Text.Json;

namespace BlocksPlanner.Tests.Answers;

[Trait("Runs", "Process")]
public class LongAnswerTests
{
    [Fact]
    public void Millions_of_words_and_tags_are_scored_in_a_small_heap()
    {
        Run.SkipWithoutPublishedBuild();
        using var folder = new Scratch();
        string[] parts = ["a ", ".", "[PLAN]", "<think>", "We think, and then we act. ", "no plan ", "~~|", " "];
        var lines = parts.Select(part =>
            JsonSerializer.Serialize(
                new
                {
                    problem = "initial: [[A, B]]\ngoal: [[B, A]]",
                    answer = "move A " + string.Concat(Enumerable.Repeat(part, 2_000_000 / part.Length)),
                }
            ));
        folder.Write("answers.jsonl", string.Join('\n', lines));
        var run = Run.Shell(folder, "DOTNET_GCHeapHardLimit=0x7000000 plan score answers.jsonl >/dev/null");
        Assert.True(run.Exit == 0, $"{run}");
        Assert.StartsWith("8 answers: 0 (0%) valid", run.Error);
    }
}
