using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Search;
using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>What is measured. docs/performance.md has the current results.</summary>
internal static class Suites
{
    public static OrderedDictionary<string, Func<Lab, IEnumerable<IExperiment>>> All { get; } =
        new()
        {
            ["hard"] = Hard,
            ["random"] = Random,
            ["frontier"] = Frontier,
            ["ipc2000"] = Ipc2000,
            ["places"] = Places,
            ["scoring"] = Scoring,
            ["training"] = Training,
            ["experiments"] = Experiments.In,
            ["episodes"] = Episodes.In,
            ["overheads"] = Overheads,
            ["overruns"] = Overruns.In,
            ["satlib"] = Satlib,
            ["unseen"] = Unseen,
            ["formulas"] = Formulas,
            ["naive"] = Naive,
            ["twists"] = Twists.In,
            ["reach"] = Reach.In,
            ["optimal"] = Reach.Optimal,
            ["steps"] = ParallelSteps.In,
            ["satisficing"] = Satisficing.In,
            ["threads"] = Threads,
            ["large"] = Large,
            ["encodings"] = Encodings,
            ["axioms"] = AxiomFiles.In,
            ["competition"] = Competition.In,
        };

    private static IEnumerable<Race> Hard(Lab lab) =>
        [new(lab, "IPC 2023, hard", HardCases(lab), 300, [Planner(lab, "plan"), Contender.CpSat])];

    private static IEnumerable<Race> Random(Lab lab)
    {
        List<Contender> all = [Planner(lab, "plan", "--time-limit", "60"), Contender.CpSat, .. Dagger.In(lab)];
        return [new(lab, "450 blocks in 45 stacks", lab.Random(8, "--blocks", "450", "--stacks", "45"), 61, all)];
    }

    private static IEnumerable<Race> Frontier(Lab lab) =>
        from blocks in (string[])["700", "850", "1000"]
        let cases = lab.Random(4, "--blocks", blocks)
        select new Race(lab, $"{blocks} blocks, uniform", cases, 65, [Planner(lab, "plan", "--time-limit", "60")]);

    private static IEnumerable<Race> Ipc2000(Lab lab)
    {
        var cases = lab.Public("pddl", "ipc2000/", answerColumn: 1)[..44];
        var direct = Planner(lab, "plan, direct", "--encoding", "direct");
        var ground = Planner(lab, "plan, ground", "--encoding", "ground");
        return
        [
            new(
                lab,
                "IPC 2000, 001 to 044",
                cases,
                10,
                [Planner(lab, "plan"), direct, ground, .. FastDownward(lab), .. Madagascar(lab)]
            ),
        ];
    }

    /// <summary>The peers get PDDL, in which a move is one action.</summary>
    private static IEnumerable<Race> Places(Lab lab)
    {
        List<Contender> alone = [Planner(lab, "plan", "--time-limit", "60")];
        List<Contender> all =
        [
            Planner(lab, "plan"),
            Planner(lab, "plan, direct", "--encoding", "direct"),
            .. FastDownward(lab),
        ];
        yield return new(lab, "Places, public", lab.Public("places", "", answerColumn: 1), 61, alone);
        foreach (var (blocks, places) in ((int, int)[])[(8, 3), (12, 4)])
            yield return new(lab, $"{blocks} blocks on {places} places", Draw(4, blocks, places, "pddl"), 10, all);
        foreach (var (blocks, places) in ((int, int)[])[(20, 3), (25, 3), (30, 3), (30, 4), (100, 20)])
            yield return new(lab, $"{blocks} blocks on {places} places", Draw(6, blocks, places), 61, alone);
        foreach (var (blocks, places, height) in ((int, int, int)[])[(24, 6, 5), (40, 12, 4)])
        {
            var cases = lab.Random(4, "--blocks", $"{blocks}", "--places", $"{places}", "--max-height", $"{height}");
            yield return new(lab, $"{blocks} blocks on {places} places of height {height}", cases, 61, alone);
        }
        yield return new(lab, "10,000 blocks on 3 places", Draw(1, 10_000, 3), 10, [Planner(lab, "plan")]);

        List<Case> Draw(int count, int blocks, int places, string format = "yaml") =>
            lab.Random(count, "--blocks", $"{blocks}", "--places", $"{places}", "--format", format);
    }

    /// <summary>Two jobs come first, so that the ratio of one job is their speed-up.</summary>
    private static IEnumerable<Race> Scoring(Lab lab)
    {
        List<Contender> jobs = [Scorer(lab, "--jobs", "2"), Scorer(lab, "--jobs", "1")];
        List<Case> cases = [lab.Answers(10_000, false), lab.Answers(10_000, true), lab.Answers(50_000, true)];
        yield return new(lab, "Scoring", cases, 120, jobs);
        var groups = lab.Unanswered("groups", lab.Random(20, "--blocks", "450").Select(each => each.Path), times: 8);
        yield return new(lab, "Scoring, 8 answers in a row to each problem of 450 blocks", [groups], 120, jobs);
    }

    private static IEnumerable<Race> Training(Lab lab)
    {
        string others = Path.Combine(lab.Folder, "others.jsonl");
        string[] generate = [lab.Plan, "generate", "--blocks", "4-12", "--format", "jsonl"];
        string[] otherSet = ["--count", "100000", "--seed", $"{lab.FirstSeed + 1_000_000}", "-o", others];
        Execution.Of([.. generate, .. otherSet], lab.Folder, TimeSpan.FromMinutes(10));
        List<Contender> both = [Generator("with solutions"), Generator("excluding 100,000", "--exclude", others)];
        yield return new(lab, "Training sets of 4 to 12 blocks, by their problems", [new("10000")], 120, both);
        yield return new(lab, "Strict scoring", [lab.Answers(10_000, true)], 120, [Scorer(lab, "--strict")]);

        Contender Generator(string name, params string[] options) =>
            Scorer(lab) with
            {
                Name = name,
                CommandFor = count =>
                    [.. generate, "--solutions", "--count", count, "--seed", $"{lab.FirstSeed}", .. options],
            };
    }

    /// <summary>What comes before any search: reading, recognition, a first plan and its check.</summary>
    private static IEnumerable<Race> Overheads(Lab lab)
    {
        List<Contender> planner = [Planner(lab, "--time-limit 0", "--time-limit", "0")];
        var large =
            from size in (string[])["10000", "100000"]
            from format in (string[])["yaml", "pddl"]
            select lab.Random(1, "--blocks", size, "--format", format)[0];
        yield return new(lab, "Large problems, before the search", [.. large], 10, planner);
        if (lab.Tasks is not { } tasks)
            yield break;

        string[] tiny = ["driverlog/p01", "depot/p01", "logistics00/probLOGISTICS-4-0"];
        List<Case> cases = [.. tiny.Select(name => new Case(Path.Combine(tasks, $"{name}.pddl")))];
        yield return new(lab, "Tasks that are not blocks, before the search", cases, 10, planner);
        string[] logistics = Directory.GetFiles(Path.Combine(tasks, "logistics00"), "prob*.pddl");
        var answers = lab.Unanswered("logistics", logistics.Order(StringComparer.Ordinal), times: 1);
        yield return new(lab, "Verdicts without a search", [answers], 60, [Scorer(lab, "--time-limit", "0")]);
    }

    private static IEnumerable<Race> Satlib(Lab lab)
    {
        var cases = lab.Public("cnf", "satlib/", answerColumn: 1).ConvertAll(lab.WithoutTrailer);
        return [new(lab, "SATLIB, tuned on", cases, 60, Solvers(lab))];
    }

    private static IEnumerable<Race> Unseen(Lab lab)
    {
        (string Name, int Blocks)[] sizes =
        [
            ("relation", 8),
            ("direct", 18),
            ("binary", 16),
            ("pruned", 60),
            ("ground", 11),
        ];
        List<Case> encoded = [.. sizes.SelectMany(each => lab.Encoded(each.Name, each.Blocks))];
        yield return new(lab, "Our own formulas, unseen", encoded, 20, Solvers(lab));
        if (lab.Unseen is not { } folder)
            yield break;
        var files = Directory.GetFiles(folder).Order(StringComparer.Ordinal);
        yield return new(
            lab,
            "Unseen formulas",
            [.. files.Select(path => lab.WithoutTrailer(new(path)))],
            20,
            Solvers(lab)
        );
    }

    /// <summary>Planning formulas of a few seconds each. The solver was tuned on other tasks and seeds.</summary>
    private static IEnumerable<Race> Formulas(Lab lab)
    {
        if (lab.Tasks is not { } tasks)
            yield break;
        (string Task, string Encoding, int Steps)[] chosen =
        [
            ("barman-opt11-strips/pfile01-001", "exists", 23),
            ("visitall-opt11-strips/problem07-full", "exists", 33),
            ("sokoban-opt08-strips/p08", "forall", 34),
            ("pegsol-08-strips/p18", "forall", 19),
            ("depot/p03", "ground", 22),
            ("floortile-opt11-strips/opt-p02-004", "ground", 24),
            ("satellite/p05-pfile5", "ground", 13),
            ("tpp/p06", "ground", 19),
        ];
        List<Case> cases =
        [
            .. chosen.Select(each => lab.Encoded(Path.Combine(tasks, $"{each.Task}.pddl"), each.Encoding, each.Steps)),
            .. lab.Random(2, "--blocks", "28").Zip([33, 44], (each, moves) => lab.Encoded(each.Path, "direct", moves)),
        ];
        yield return new(lab, "Planning formulas", cases, 30, Solvers(lab));
    }

    /// <summary>Formulas from the shipped axiom files. The solver was tuned on other seeds.</summary>
    private static IEnumerable<Race> Naive(Lab lab)
    {
        (string Encoding, int Blocks, bool HasPlan)[] chosen =
        [
            ("classical", 9, false),
            ("disjunction", 9, true),
            ("explanatory", 10, true),
            ("two-argument", 16, false),
            ("control", 26, true),
            ("split", 22, false),
        ];
        var cases =
            from each in chosen
            let problem = lab.Random(1, "--blocks", $"{each.Blocks}")[0]
            select lab.Encoded(problem, each.Encoding, each.HasPlan);
        return [new(lab, "Formulas from axiom files", [.. cases], 30, Solvers(lab))];
    }

    private static List<Contender> Solvers(Lab lab) =>
        [
            Sat("plan", lab.Plan, "sat"),
            Sat("MiniSat", "minisat"),
            Sat("CaDiCaL", "cadical", "-q"),
            .. lab.Kissat is { } kissat ? [Sat("Kissat", kissat, "-q")] : Array.Empty<Contender>(),
        ];

    /// <summary>Problems that take one thread some seconds.</summary>
    private static IEnumerable<Race> Threads(Lab lab)
    {
        List<Case> cases = [.. HardCases(lab)[^2..], .. lab.Random(4, "--blocks", "22", "--places", "3")];
        List<Contender> both =
        [
            Planner(lab, "2 threads", "--threads", "2", "--time-limit", "60"),
            Planner(lab, "1 thread", "--time-limit", "60"),
        ];
        yield return new(lab, "Two threads", cases, 61, both);
        List<Case> ceilings =
        [
            .. lab.Random(4, "--blocks", "24", "--places", "6", "--max-height", "5"),
            .. lab.Random(4, "--blocks", "40", "--places", "12", "--max-height", "4"),
        ];
        yield return new(lab, "Two threads, under ceilings", ceilings, 61, both);
    }

    private static IEnumerable<Race> Large(Lab lab)
    {
        yield return Limited("10,000 blocks", lab.Random(2, "--blocks", "10000"), 60);
        yield return Limited("100,000 blocks", lab.Random(1, "--blocks", "100000"), 60);

        Race Limited(string title, List<Case> cases, int seconds) =>
            new(
                lab,
                title,
                cases,
                seconds + 10,
                [Planner(lab, $"--time-limit {seconds}", "--time-limit", $"{seconds}")]
            );
    }

    /// <summary>Each encoding on ever larger problems, up to the first that it does not prove in a minute.</summary>
    private static IEnumerable<Race> Encodings(Lab lab)
    {
        int[] sizes = [6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300];
        List<Case> unlimited = [.. sizes.SelectMany(size => lab.Random(1, "--blocks", $"{size}"))];
        List<Case> limited = [.. sizes.SelectMany(size => lab.Random(1, "--blocks", $"{size}", "--stacks", "3"))];
        limited.ForEach(problem => File.AppendAllText(problem.Path, "max-stacks: 3\n"));

        foreach (var encoding in EncodingCatalog.All.OfType<UnrolledEncoding>())
        {
            List<Contender> alone = [Planner(lab, encoding.Name, "--encoding", encoding.Name)];
            var ladder = new Race(lab, encoding.Name, unlimited, 60, alone) { EndsAtFirstFailure = true };
            yield return ladder;
            if (encoding.Tables != TableKind.Unlimited)
                yield return ladder with
                {
                    Title = $"{encoding.Name}, three stacks",
                    Cases = limited,
                };
        }
    }

    private static List<Case> HardCases(Lab lab) => lab.Public("yaml", "ipc2023/hard", answerColumn: 2);
}
