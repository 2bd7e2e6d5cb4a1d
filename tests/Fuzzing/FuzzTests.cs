using System.Diagnostics;
using System.Text.Json;

namespace BlocksPlanner.Tests.Fuzzing;

/// <summary>
/// Each reader on seeded mutations of our own samples: it must answer or refuse, and never crash, hang or print a
/// control code. PLAN_FUZZ_SECONDS makes each test go on for that long.
/// </summary>
public sealed class FuzzTests(ITestOutputHelper output) : IDisposable
{
    private const int FewestRounds = 300;

    /// <summary>What the other samples lack: types, costs, quantifiers and conditional effects.</summary>
    private const string Quantified = """
        (define (domain d) (:types block table - place) (:constants floor - table) (:functions (total-cost) - number)
          (:predicates (on ?b - block ?p - place))
          (:action move :parameters (?b - block ?from ?to - place)
            :precondition (and (on ?b ?from) (not (= ?b ?to)) (not (= ?from ?to)) (forall (?x - block) (not (on ?x ?b)))
                               (forall (?x - block) (not (and (on ?x ?to) (not (= ?to floor))))))
            :effect (and (not (on ?b ?from)) (when (on ?b ?from) (on ?b ?to)) (increase (total-cost) 1))))
        (define (problem p) (:domain d) (:objects a b - block) (:init (= (total-cost) 0) (on a floor) (on b a))
          (:goal (on a b)) (:metric minimize (total-cost)))
        """;

    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(30);
    private static readonly string[] TwoSpellings =
    [
        "(p -> q) & !(r <-> s ^ t) | true # note\n",
        "not (a and b) implies /* c */ ¬a ∨ ⊥",
    ];
    private static readonly string Domain = Repository.Example("pddl/domain.pddl");
    private static readonly string Sussman = Repository.Example("pddl/sussman.pddl");
    private static readonly string Pigeons = Repository.Example("cnf/pigeons.cnf");

    private readonly Scratch scratch = new();

    [Fact]
    public Task Yaml() =>
        Fuzz([
            .. Directory
                .GetFiles(Repository.Example(""))
                .Order()
                .Where(path => !path.EndsWith(".jsonl") && new FileInfo(path).Length < 600)
                .Select(path => new Target(File.ReadAllText(path), "-", "--time-limit", "1", "--show")),
            new(
                "initial: &a\n  A: table\n  'B': \"A\"\ngoal: *a\nclear: [B]\nname: >\n  folded\n",
                "-",
                "--format",
                "html"
            ),
        ]);

    [Fact]
    public Task Pddl() =>
        Fuzz([
            new(File.ReadAllText(Domain), "-", Sussman, "--time-limit", "1"),
            new(File.ReadAllText(Sussman), Domain, "-", "--time-limit", "1"),
            new(File.ReadAllText(Repository.Example("pddl/in-hand.pddl")), "-", "--show", "--time-limit", "1"),
            .. Dialects.Names.Select(name => new Target(
                Dialects.Draw(name, new SeededRandom(1)).ToPddl(),
                "-",
                "--time-limit",
                "1"
            )),
            new(Quantified, "-", "--time-limit", "1"),
            .. Enumerable.Range(0, 60).Select(seed => new Target(Mutant.Draw(seed), "-", "--time-limit", "0.2", "-v")),
        ]);

    [Fact]
    public Task Plans() =>
        Fuzz([
            .. from problem in new[]
            {
                Sussman,
                Repository.Example("sussman.yaml"),
                Repository.Example("pddl/in-hand.pddl"),
            }
            from format in "text json pddl".Split()
            select new Target(Run.Plan(problem, "--format", format).Out, "validate", problem, "-"),
            new(File.ReadAllText(Repository.Example("pddl/detour.plan")), "validate", Sussman, "-", "--format", "json"),
        ]);

    private static JsonEncodedText ExamplesInJson => JsonEncodedText.Encode(Repository.Example(""));

    [Fact]
    public Task Answers() =>
        Fuzz([
            .. File.ReadLines(Repository.Example("answers.jsonl"))
                .Select(line => new Target(
                    line.Replace("\"problemFile\": \"", $"\"problemFile\": \"{ExamplesInJson}/"),
                    "score",
                    "--time-limit",
                    "0.2")),
            .. Enumerable
                .Range(0, 40)
                .Select(seed => new Target(
                    AnswerStyles.Wrap(["unstack C A", "put-down C", "pick-up B"], seed),
                    "validate",
                    Sussman,
                    "-")),
        ]);

    [Fact]
    public Task Dimacs() =>
        Fuzz([
            new(File.ReadAllText(Pigeons), "sat"),
            new(File.ReadAllText(Pigeons), "check-proof", "-", Repository.Example("cnf/pigeons.lrat")),
            new(Run.Plan("encode", Sussman, "--moves", "3").Out, "sat", "--solver", "dpll", "--time-limit", "1"),
        ]);

    [Fact]
    public Task Lrat() =>
        Fuzz([new(File.ReadAllText(Repository.Example("cnf/pigeons.lrat")), "check-proof", Pigeons, "-")]);

    [Fact]
    public Task Formulas() =>
        Fuzz([
            .. from formula in TwoSpellings
            from command in "parse table cnf sat prove".Split()
            select new Target(formula, "logic", command, "-", "--time-limit", "1"),
        ]);

    [Fact]
    public Task Certificates() =>
        Fuzz([
            .. from stored in Directory.GetDirectories(Repository.Stored("")).Order()
            let copy = scratch.CopyFolder(stored)
            from file in Directory.GetFiles(copy).Order()
            select new Target(File.ReadAllText(file), "verify", Path.Combine(copy, "problem.yaml"), copy)
            {
                File = file,
            },
        ]);

    public void Dispose() => scratch.Dispose();

    private async Task Fuzz(Target[] targets)
    {
        var duration = TimeSpan.FromSeconds(int.Parse(Environment.GetEnvironmentVariable("PLAN_FUZZ_SECONDS") ?? "0"));
        var (clock, exits) = (Stopwatch.StartNew(), new SortedDictionary<int, int>());
        for (int seed = 0; seed < FewestRounds || clock.Elapsed < duration; seed++)
        {
            var target = targets[seed % targets.Length];
            byte[] input = new Mutator(new SeededRandom((ulong)seed)).Mutate(Run.Utf8(target.Sample));
            var running = Task.Run(() => target.RunOn(input));
            var run = await running
                .WaitAsync(Hang)
                .ContinueWith(done => done.IsFaulted ? new Run(-1, "", "a hang") : done.Result);

            bool isClean =
                run.Exit is 0 or 1 or 2 or 3 or 10 or 20
                && !(run.Out + run.Error).Any(letter => char.IsControl(letter) && letter != '\n');
            if (!isClean)
                Assert.Fail(
                    $"seed {seed}, plan {string.Join(' ', target.Args)}: "
                        + $"{run}\nin base 64: {Convert.ToBase64String(input)}"
                );
            exits[run.Exit] = exits.GetValueOrDefault(run.Exit) + 1;
        }
        output.WriteLine($"runs by exit code: {string.Join(' ', exits)}");
        Assert.True(exits.Count > 1, "Mutations should reach both good and bad input.");
    }

    /// <summary>A sample, and the command that reads it: from standard input, or else from a file.</summary>
    private sealed record Target(string Sample, params string[] Args)
    {
        public string? File { get; init; }

        public Run RunOn(byte[] input)
        {
            if (File is not null)
                System.IO.File.WriteAllBytes(File, input);
            var run = Run.WithInput(input, Args);
            if (File is not null)
                System.IO.File.WriteAllText(File, Sample);
            return run;
        }
    }
}
