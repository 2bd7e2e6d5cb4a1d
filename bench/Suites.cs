using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>What is measured. docs/performance.md has the current results.</summary>
internal static class Suites
{
    public static OrderedDictionary<string, Func<Lab, IEnumerable<Race>>> All { get; } =
        new()
        {
            ["hard"] = Hard,
            ["random"] = Random,
            ["ipc2000"] = Ipc2000,
            ["satlib"] = Satlib,
            ["threads"] = Threads,
            ["large"] = Large,
            ["encodings"] = Encodings,
        };

    private static IEnumerable<Race> Hard(Lab lab) =>
        [new(lab, "IPC 2023, hard", HardCases(lab), 300, [Planner(lab, "plan"), Contender.CpSat])];

    private static IEnumerable<Race> Random(Lab lab)
    {
        List<Contender> both = [Planner(lab, "plan", "--time-limit", "60"), Contender.CpSat];
        yield return new(lab, "450 blocks in 45 stacks", lab.Random(8, "--blocks", "450", "--stacks", "45"), 61, both);
        yield return new(lab, "700 blocks, uniform", lab.Random(8, "--blocks", "700"), 61, both);
    }

    private static IEnumerable<Race> Ipc2000(Lab lab)
    {
        var cases = lab.Public("pddl", "ipc2000/", answerColumn: 1)[..44];
        var direct = Planner(lab, "plan, direct", "--encoding", "direct");
        return
        [
            new(
                lab,
                "IPC 2000, 001 to 044",
                cases,
                10,
                [Planner(lab, "plan"), direct, .. FastDownward(lab), .. Madagascar(lab)]
            ),
        ];
    }

    private static IEnumerable<Race> Satlib(Lab lab)
    {
        var cases = lab.Public("cnf", "satlib/", answerColumn: 1).ConvertAll(lab.WithoutTrailer);
        return
        [
            new(
                lab,
                "SATLIB",
                cases,
                60,
                [Sat("plan", lab.Plan, "sat"), Sat("MiniSat", "minisat"), Sat("CaDiCaL", "cadical", "-q")]
            ),
        ];
    }

    private static IEnumerable<Race> Threads(Lab lab)
    {
        List<Case> cases = [.. HardCases(lab)[^5..], .. lab.Random(8, "--blocks", "450", "--stacks", "45")];
        return
        [
            new(lab, "Two threads", cases, 60, [Planner(lab, "2 threads", "--threads", "2"), Planner(lab, "1 thread")]),
        ];
    }

    private static IEnumerable<Race> Large(Lab lab)
    {
        yield return Limited("1,000 blocks", lab.Random(4, "--blocks", "1000"), 60);
        yield return Limited("10,000 blocks", lab.Random(2, "--blocks", "10000"), 60);

        string[] sizes = ["10000", "100000"], formats = ["yaml", "pddl"];
        List<Case> cases =
        [
            .. formats.SelectMany(format =>
                sizes.SelectMany(size => lab.Random(1, "--blocks", size, "--format", format))
            ),
        ];
        yield return Limited("Before the search", cases, 0);
        yield return Limited("In five seconds", cases, 5);

        Race Limited(string title, List<Case> cases, int seconds) =>
            new(
                lab,
                title,
                cases,
                seconds + 10,
                [Planner(lab, $"--time-limit {seconds}", "--time-limit", $"{seconds}")]
            );
    }

    /// <summary>Each encoding on sizes around the largest that it proves in a minute.</summary>
    private static IEnumerable<Race> Encodings(Lab lab)
    {
        (string Name, int[] Sizes)[] ladders =
        [
            ("relation", [10, 12, 14, 16, 18]),
            ("binary", [14, 16, 18, 20, 24]),
            ("direct", [20, 24, 28, 32, 36]),
            ("pruned", [60, 100, 150, 200, 300]),
        ];
        return from ladder in ladders
               let cases = ladder.Sizes.SelectMany(size => lab.Random(1, "--blocks", $"{size}")).ToList()
               select new Race(lab, ladder.Name, cases, 60, [Planner(lab, ladder.Name, "--encoding", ladder.Name)]);
    }

    private static List<Case> HardCases(Lab lab) => lab.Public("yaml", "ipc2023/hard", answerColumn: 2);
}
