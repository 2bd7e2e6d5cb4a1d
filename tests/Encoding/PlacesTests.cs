using BlocksPlanner.Search.Places;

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
        Assert.True(saved > 1.5 * Samples, $"{saved}");
    }

    [Fact]
    public void Replanning_keeps_a_plan_valid_and_never_lengthens_it()
    {
        int saved = 0;
        var small = Enumerable.Range(0, Samples).Select(seed => SampleProblems.OnPlaces(seed, mostBlocks: 12));
        foreach (var problem in small.Append(RandomProblems.DrawOnPlaces(90, 30, [4], new SeededRandom(1))))
        {
            if (
                GoalConflicts.Find(problem) is not null
                || new LimitedTable(problem) is not { Layout: { Count: > 2 } layout } table
                || table.FindPlan() is not { } plan
            )
                continue;
            var replanning = new Replanning(layout, new SeededRandom(1));
            for (int round = 0; round < 3; round++)
            {
                var varied = replanning.Vary(plan, default) ?? plan;
                Assert.Null(Replay.FindFault(problem, layout.ToMoves(varied)));
                Assert.InRange(varied.Count, 0, plan.Count);
                (saved, plan) = (saved + plan.Count - varied.Count, varied);
            }
        }
        Assert.True(saved > 1.5 * Samples, $"{saved}");
    }

    [Fact]
    public void Bounds_under_ceilings_are_certified_and_agree_with_breadth_first_search()
    {
        int byLevels = 0;
        using var scratch = new Scratch();
        for (int seed = 0; seed < Samples / 10; seed++)
        {
            string file = scratch["p.yaml"], ceilings = seed % 2 == 0 ? "3" : "4,3,2";
            Run.Plan([.. $"generate --blocks 6 --places 3 --max-height {ceilings} --seed {seed} -o".Split(' '), file]);
            if (BreadthFirstOnPlaces.ShortestLength(ProblemFile.Load(file).Stated.RequiredBlocks) is not { } expected)
                continue;
            var run = Run.Plan(file, "--encoding", "order", "--format", "json", "--certificate", scratch[$"{seed}"]);
            Assert.Equal((seed, expected), (seed, run.Json.GetProperty("length").GetInt32()));
            Assert.StartsWith("accepted", Run.Plan("verify", file, scratch[$"{seed}"]).Out);
            byLevels += File.ReadLines(Path.Combine(scratch[$"{seed}"], "order.proof")).First() == "levels 0" ? 1 : 0;
        }
        Assert.True(byLevels > Samples / 20);
    }

    [Fact]
    public void Partitioning_gives_a_valid_plan_however_full_the_table()
    {
        int planned = 0, withFrozenBlocks = 0;
        for (int seed = 0; seed < 10 * Samples; seed++)
        {
            var random = new SeededRandom((ulong)seed);
            int least = 1 + random.Below(12), spread = seed % 2 == 0 ? 1 : 12;
            int[] ceilings = [.. Enumerable.Range(0, 3 + random.Below(5)).Select(_ => least + random.Below(spread))];
            int blocks = Math.Max(1, ceilings.Sum() - 1 - random.Below(2 * ceilings.Max()));
            var layout = new Layout(RandomProblems.DrawOnPlaces(blocks, ceilings.Length, ceilings, random));

            var wandering = new Stacks(layout);
            for (int step = 0; step < 40 * blocks; step++)
            {
                int from = random.Below(layout.Count), to = random.Below(layout.Count);
                if (wandering[from].Count > 0 && wandering.HasRoom(to))
                    wandering.Shift(from, to);
            }
            int[][] target = [.. ceilings.Select((_, place) => wandering[place].ToArray())];
            if (Partitioning.Plan(layout, target) is not { } plan)
            {
                Assert.True(2 * ceilings.Min() < ceilings.Max(), $"seed {seed}");
                continue;
            }

            var stacks = Array.ConvertAll(layout.Start, stack => new Stack<int>(stack));
            foreach (var (block, from, to) in plan)
            {
                Assert.True(stacks[from].Pop() == block && stacks[to].Count < ceilings[to], $"seed {seed}");
                stacks[to].Push(block);
            }
            Assert.Equal(target, stacks.Select(stack => stack.Reverse().ToArray()));
            planned++;
            withFrozenBlocks += layout.FreeSlots < ceilings.Max() ? 1 : 0;
        }
        Assert.InRange(withFrozenBlocks, Samples, planned - Samples);
    }

    [Theory]
    [InlineData(10_000, 3, null), InlineData(2000, 40, null), InlineData(600, 100, 8)]
    [InlineData(10_000, 3, 5000), InlineData(3000, 11, 300)]
    public void A_large_problem_gets_a_plan_without_a_search(int blocks, int places, int? ceiling)
    {
        var problem = RandomProblems.DrawOnPlaces(
            blocks,
            places,
            ceiling is { } all ? [all] : null,
            new SeededRandom(1)
        );
        var result = Planner.Solve(new ProblemFile(problem), new PlannerOptions { TimeLimit = TimeSpan.Zero });
        Assert.Null(Replay.FindFault(problem, result.MovesByNumber()));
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
