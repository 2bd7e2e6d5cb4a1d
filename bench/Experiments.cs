using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>Counting and listing best plans, and a comparison on several cores.</summary>
internal static class Experiments
{
    public static IEnumerable<Race> In(Lab lab)
    {
        Contender counter = new(
            "--count-plans", file => [lab.Plan, file, "--count-plans"], Matching(@"([\d,]+) shortest plans? in all"));
        yield return new(
            lab, "Counting the shortest plans of 10 blocks", lab.Random(20, "--blocks", "10"), 60, [counter]);

        Contender lister = new("--plans 1000", file => [lab.Plan, file, "--plans", "1000"], Matching(@"plan (1000):"));
        yield return new(lab, "1,000 shortest plans of 100 blocks", lab.Random(10, "--blocks", "100"), 60, [lister]);

        string folder = Path.GetDirectoryName(lab.Random(20, "--blocks", "12")[0].Path) ?? "";
        yield return new(lab, "Comparing two encodings, three times", [new(folder)], 300, [Comparer(2), Comparer(1)]);

        Contender Comparer(int jobs) =>
            Scorer(lab) with
            {
                Name = $"compare --jobs {jobs}",
                CommandFor = path =>
                    [lab.Plan, "compare", path, "--encoding", "direct,binary", "--repeats", "3", "--no-skip", "--format", "csv", "--jobs", $"{jobs}"],
            };
    }
}
