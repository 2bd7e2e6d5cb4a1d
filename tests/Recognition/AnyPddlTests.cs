using BlocksPlanner.Planning.Comparing;
using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Tests.Recognition;

/// <summary>Whatever road a task takes, the answer is that of a plain search over its text.</summary>
public sealed class AnyPddlTests : IDisposable
{
    private const int MostStates = 300;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static bool IsThorough => Environment.GetEnvironmentVariable("PLAN_MUTANT_ROUNDS") is not null;

    /// <summary>PLAN_MUTANT_ROUNDS asks for more rounds, and longer ones.</summary>
    public static TheoryData<int> FirstSeeds =>
        [
            .. Enumerable
                .Range(0, int.Parse(Environment.GetEnvironmentVariable("PLAN_MUTANT_ROUNDS") ?? "1"))
                .Select(round => 1000 * round),
        ];

    [Theory, MemberData(nameof(FirstSeeds))]
    public void A_mutated_blocks_world_has_the_answer_of_breadth_first_search(int firstSeed)
    {
        List<string> endings = [];
        foreach (var (text, reference, cheapest) in Samples(firstSeed, count: IsThorough ? 250 : 80))
        {
            var problem = ProblemFile.Parse(text);
            foreach (string encoding in (string[])["auto", "ground", "search"])
            {
                if (
                    Comparison.Run(new(problem, new() { Encoding = encoding }, "cdcl"), jobs: 1, default).Result
                    is not { } result
                )
                {
                    Assert.Equal("ground", encoding);
                    continue;
                }
                Assert.True(
                    result.IsSettled
                        && result.Cost == cheapest
                        && (result.Actions is null || reference.CostOf(result.Actions) == cheapest),
                    $"{encoding}: {result.Status} at {result.Cost} instead of {cheapest} for\n{text}"
                );
                endings.Add($"{encoding} {result.Unit} {result.Status}");
            }
        }
        Assert.All(
            ["auto Moves", "auto Actions", "ground Actions", "search Actions"],
            road =>
                Assert.All(
                    ["Optimal", "Unsolvable"],
                    status => Assert.Contains($"{road} {status}", endings)
                )
        );
        int compared = endings.Count(ending => ending.StartsWith("auto"));
        int inMoves = endings.Count(ending => ending.StartsWith("auto Moves"));
        Assert.InRange(inMoves, compared / (IsThorough ? 16 : 7), compared);
    }

    [Theory, MemberData(nameof(FirstSeeds))]
    public void A_mutated_table_with_places_has_the_answer_of_breadth_first_search(int firstSeed)
    {
        var (inMoves, compared) = (0, 0);
        foreach (var (text, reference, cheapest) in Samples(firstSeed, count: IsThorough ? 40 : 7, onPlaces: true))
        {
            var result = Planner.Solve(ProblemFile.Parse(text));
            Assert.True(
                result.IsSettled
                    && result.Cost == cheapest
                    && (result.Actions is null || reference.CostOf(result.Actions) == cheapest),
                $"{result.Status} at {result.Cost} instead of {cheapest} for\n{text}"
            );
            inMoves += result.Unit == PlanUnit.Moves ? 1 : 0;
            compared++;
        }
        // Most of the first seeds are recognised. Overall a quarter are, and a round can fall far below by chance.
        Assert.InRange(inMoves, IsThorough ? compared / 16 : 2 * compared / 3, compared);
    }

    [Theory, InlineData("auto"), InlineData("ground"), InlineData("search")]
    public void Every_answer_has_a_certificate_and_every_plan_is_valid_and_best(string encoding)
    {
        foreach (var (text, _, cheapest) in Samples(firstSeed: 5000, count: 6))
        {
            string path = scratch.Write("p.pddl", text);
            var run = Run.Plan(path, "--encoding", encoding, "--certificate", scratch["c"], "--format", "text");
            if (encoding == "ground" && run.Error.Contains("Try --encoding search"))
                continue;
            Assert.Equal((text, cheapest is null ? 1 : 0), (text, run.Exit));
            Assert.StartsWith("accepted", Run.Plan("verify", path, scratch["c"]).Out);
            if (cheapest is not null)
                Assert.Matches(
                    "^valid: .*, a (shortest|cheapest) plan",
                    Run.WithInput(run.Out, "validate", path, "-").Out
                );
        }
    }

    [Fact]
    public void A_formula_is_satisfiable_from_the_shortest_length_on()
    {
        foreach (
            var (text, _, shortest) in Samples(firstSeed: 7000, count: 15)
                .Where(each => !each.Text.Contains(":metric") && !each.Text.Contains(":derived"))
        )
        {
            foreach (
                int steps in new[] { -1, 0, 3 }.Select(offset => (shortest ?? 2) + offset).Where(steps => steps >= 0)
            )
            {
                var formula = Run.WithInput(text, "encode", "-", "--encoding", "ground", "--moves", $"{steps}");
                Assert.Equal((text, steps >= shortest ? 10 : 20), (text, Run.WithInput(formula.Out, "sat").Exit));
            }
        }
    }

    [Theory, InlineData("dpll", 1), InlineData("verified", 1), InlineData("cdcl", 2)]
    public void Every_solver_serves_the_ground_encoding(string solver, int threads)
    {
        var options = new PlannerOptions { Encoding = "ground", Solver = solver, Threads = threads };
        var result = Planner.Solve(ProblemFile.Load(Repository.Example("pddl/two-arms/problem.pddl")), options);
        Assert.Equal((PlanStatus.Optimal, 4, "ground"), (result.Status, result.Length, result.Encoding));
        Assert.True(result.Statistics.Calls > 0);
    }

    [Fact]
    public void Public_variants_have_their_known_answers_valid_plans_and_certificates() =>
        Assert.All(Repository.KnownAnswers("variants"), row =>
        {
            var run = Run.Plan(row[0], "--format", "json", "--certificate", scratch["c"]);
            Assert.Equal(row[1], run.Exit == 1 ? "unsolvable" : $"{run.Json.GetProperty("cost")}");
            Assert.StartsWith("accepted", Run.Plan("verify", row[0], scratch["c"]).Out);
            Assert.Equal(run.Exit, Run.WithInput(run.Out, "validate", row[0], "-").Exit);
            if (row[2].Contains("with a warning"))
                Assert.Contains("warning", run.Error);
        });

    [Fact]
    public void An_action_that_strips_a_block_of_all_its_facts_is_not_taken_for_putting_it_on_itself()
    {
        string text = """
            (define (domain d)
              (:action across :parameters (?x ?y ?z) :precondition (and (clear ?x) (on ?x ?y) (clear ?z) (not (= ?x ?y)) (not (= ?x ?z)))
                :effect (and (on ?x ?z) (not (on ?x ?y)) (clear ?y) (not (clear ?z))))
              (:action down :parameters (?x ?y) :precondition (and (clear ?x) (on ?x ?y) (not (= ?x ?y)))
                :effect (and (ontable ?x) (not (on ?x ?y)) (clear ?y)))
              (:action up :parameters (?x ?z) :precondition (and (clear ?x) (ontable ?x) (clear ?z) (not (= ?x ?z)))
                :effect (and (on ?x ?z) (not (ontable ?x)) (not (clear ?z))))
              (:action zap :parameters (?x) :precondition (and (clear ?x) (ontable ?x))
                :effect (and (not (clear ?x)) (not (ontable ?x)) (not (on ?x ?x))))
              (:action magic :parameters (?x ?y ?z) :precondition (not (on ?x ?x)) :effect (and (on ?y ?z) (on ?z ?y))))
            (define (problem p) (:domain d) (:objects a b)
              (:init (ontable a) (ontable b) (clear a) (clear b) (on a a) (on b b)) (:goal (and (on a b) (on b a))))
            """;
        Assert.Equal(2, Planner.Solve(ProblemFile.Parse(text)).Cost);
    }

    [Fact]
    public void A_valid_plan_that_beats_the_bound_is_a_fault_of_ours()
    {
        var problem = ProblemFile.Load(Repository.Example("pddl/two-arms/problem.pddl"));
        var (result, verdict) = (Planner.Solve(problem), new Verdict(4, PlanUnit.Actions));
        Assert.Equal(4, Optimum.Measure(problem, verdict, result).Shortest);
        Assert.All([5, (int?)null], bound =>
            Assert.Throws<WrongResultException>(() =>
                Optimum.Measure(problem, verdict, result with { LowerBound = bound })
            )
        );
    }

    private static IEnumerable<(string Text, ReferencePlanner Reference, decimal? Cheapest)> Samples(
        int firstSeed,
        int count,
        bool onPlaces = false
    )
    {
        foreach (string text in Enumerable.Range(firstSeed, count).Select(seed => Mutant.Draw(seed, onPlaces)))
        {
            var reference = new ReferencePlanner(text);
            if (reference.TrySolve(onPlaces ? MostStates / 3 : MostStates, out decimal? cheapest))
                yield return (text, reference, cheapest);
        }
    }
}
