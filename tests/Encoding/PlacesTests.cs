using BlocksPlanner.Encodings.Places;

namespace BlocksPlanner.Tests.Encodings;

public class PlacesTests
{
    /// <summary>PLAN_PLACES_SAMPLES asks for more.</summary>
    private static readonly int Samples = int.Parse(Environment.GetEnvironmentVariable("PLAN_PLACES_SAMPLES") ?? "150");

    [Theory]
    [
        InlineData("auto", "cdcl", 6),
        InlineData("order", "cdcl", 6),
        InlineData("direct", "cdcl", 5),
        InlineData("order", "dpll", 3)
    ]
    public void Lengths_and_verdicts_agree_with_breadth_first_search(string encoding, string solver, int mostBlocks)
    {
        HashSet<(bool Named, bool Low, bool Solvable)> kinds = [];
        for (int seed = 0; seed < Samples; seed++)
        {
            var problem = SampleProblems.OnPlaces(seed, mostBlocks);
            int? expected = BreadthFirstOnPlaces.ShortestLength(problem);
            var result = problem.Solve(encoding, solver);
            Assert.Equal(
                (seed, expected is null ? PlanStatus.Unsolvable : PlanStatus.Optimal, expected, expected),
                (seed, result.Status, result.Length, result.LowerBound)
            );
            kinds.Add((problem.Places is not null, problem.Ceilings is not null, expected is not null));
        }
        Assert.Equal(8, kinds.Count);
    }

    [Fact]
    public void Local_search_keeps_a_plan_valid_and_shortens_it()
    {
        int saved = 0;
        for (int seed = 0; seed < Samples; seed++)
        {
            var problem = SampleProblems.OnPlaces(seed, mostBlocks: 12);
            if (
                GoalConflicts.Find(problem) is not null
                || new LimitedTable(problem) is not { Layout: var layout } table
                || table.FindPlan() is not { } plan
            )
                continue;
            Assert.Null(Replay.FindFault(problem, layout.ToMoves(plan)));
            var search = new LocalSearch(layout, plan);
            search.Run(work: 30_000, bound: 0, default);
            Assert.Null(Replay.FindFault(problem, layout.ToMoves(search.Best)));
            saved += plan.Count - search.Best.Count;
        }
        Assert.True(saved > Samples);
    }

    [Theory, InlineData(10_000, 3, null), InlineData(2000, 40, null), InlineData(600, 100, 8)]
    public void A_large_problem_gets_a_plan_without_a_search(int blocks, int places, int? ceiling)
    {
        var problem = RandomProblems.DrawOnPlaces(
            blocks,
            places,
            ceiling is { } all ? [all] : null,
            new SeededRandom(1)
        );
        var result = Planner.Solve(new ProblemFile(problem), new PlannerOptions { TimeLimit = TimeSpan.Zero });
        Assert.Null(Replay.FindFault(problem, result.Plan!));
        Assert.InRange(result.Length!.Value, result.LowerBound!.Value, 40 * blocks);
    }

    [Fact]
    public void A_harmless_limit_keeps_the_proof()
    {
        var problem = SampleProblems.Uniform(100);
        var result = (problem with { MaxStacks = 40 }).Solve();
        Assert.Equal(
            (PlanStatus.Optimal, problem.Solve().Length, "deadlock"),
            (result.Status, result.Length, result.Encoding)
        );
    }

    [Fact]
    public void Public_problems_have_their_known_answers_and_certificates()
    {
        using var scratch = new Scratch();
        Assert.All(
            Repository
                .KnownAnswers("places")
                .Where(row =>
                    System.Text.RegularExpressions.Regex.IsMatch(row[0], "-12-|leaved-10|london|low-[67]|on-4-2")
                ),
            row =>
            {
                var run = Run.Plan(row[0], "--format", "json", "--certificate", scratch["c"]);
                Assert.Equal(row[1], run.Exit == 1 ? "unsolvable" : $"{run.Json.GetProperty("length")}");
                Assert.StartsWith("accepted", Run.Plan("verify", row[0], scratch["c"]).Out);
            });
    }
}
