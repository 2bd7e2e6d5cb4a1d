using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Certificates;
using BlocksPlanner.Search;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Encodings;

/// <summary>The deadlock encoding where each block has a price.</summary>
public sealed class WeightedDeadlockTests : IDisposable
{
    public enum Spread
    {
        OftenZero,
        Equal,
        Small,
        Wide,
    }

    private readonly Scratch scratch = new();

    public static TheoryData<Spread> Spreads => [.. Enum.GetValues<Spread>()];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Spreads))]
    public void The_cost_is_that_of_a_search_of_the_states(Spread spread)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var small = seed % 2 == 0 ? SampleProblems.Small(seed, mostBlocks: 6) : Tangled(6, stacks: 2, seed);
            var problem = Priced(small, spread, seed);
            if (new Instance(problem, default).FindImpossibility() is not null)
                continue;
            var (search, proof) = Solve(problem);
            long least = Dijkstra.LeastCost(problem);
            Assert.Equal((least, least), (search.CostBound, search.BestCost));
            Assert.InRange(search.LowerBound, 0, BreadthFirst.ShortestLength(problem) ?? -1);
            RequireExactly(problem, proof, least);
        }
    }

    [Theory, MemberData(nameof(Spreads))]
    public void The_cost_is_that_of_the_lightest_of_all_sets_that_meet_every_cycle(Spread spread)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var problem = Priced(Tangled(18, stacks: 5, seed), spread, seed);
            var (search, proof) = Solve(problem);
            long least = LeastCostOverSubsets(problem);
            Assert.Equal((least, least), (search.CostBound, search.BestCost));
            Assert.Equal(least, Solve(problem, SolverCatalog.Dpll).Search.BestCost);
            RequireExactly(problem, proof, least);
        }
    }

    [Theory, MemberData(nameof(Spreads))]
    public void Larger_problems_have_proofs_and_park_no_block_needlessly(Spread spread)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var problem = Priced(SampleProblems.Uniform(120, seed), spread, seed);
            var (search, proof) = Solve(problem);
            RequireExactly(problem, proof, Costs.Of(problem, search.BestPlan!));

            var destinations = search.Instance.Destinations;
            int[] parked = [.. Gn2.ParkedBy(search.BestPlan!, destinations)];
            Assert.All(parked, block => Assert.NotEmpty(StrongComponents.Find(destinations, parked.Except([block]))));
        }
    }

    [Theory, InlineData(3000), InlineData(24_000)]
    public void Beyond_proof_there_is_a_plan_and_a_bound(int blocks)
    {
        var problem = Priced(SampleProblems.Uniform(blocks), Spread.Small, seed: 1);
        using var stop = new CancellationTokenSource();
        var settings = new SearchSettings { IsTimed = blocks < WaitGraph.Largest, OnProgress = StopIfNear };
        var search = new BlocksIncumbent(new Instance(problem, stop.Token), settings);
        var error = Record.Exception(() => EncodingCatalog.Deadlock.Run(search, new SolverPool(SolverCatalog.Cdcl)));

        Assert.True(error is null or OperationCanceledException, $"{error}");
        Assert.InRange(search.BestCost?.Value ?? 0, search.CostBound.Value, 1.15m * search.CostBound.Value);
        Assert.Equal(search.Instance.Destinations.CountSureMoves(), search.LowerBound);

        void StopIfNear(Incumbent bounds)
        {
            if (bounds.BestCost < 1.05m * bounds.CostBound)
                stop.Cancel();
        }
    }

    [Fact]
    public void Equal_weights_take_the_steps_of_the_classic_world()
    {
        var problem = SampleProblems.Uniform(200);
        Assert.Equal(Solve(problem).Proof, Solve(Priced(problem, Spread.Equal, seed: 0)).Proof);
    }

    [Theory, InlineData(Spread.Equal), InlineData(Spread.Small), InlineData(Spread.Wide)]
    public void Annealing_and_packing_close_in_on_the_truth_from_both_sides(Spread spread)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var problem = Priced(Tangled(100, stacks: 12, seed), spread, seed);
            var destinations = new Destinations(problem);
            var graph =
                new WaitGraph(destinations, destinations.Movers.Except(destinations.FindSelfWaiting()), default);
            var parked = Gn2.ParkedBy(Solve(problem).Search.BestPlan!, destinations);
            long mostOnce = destinations.WeightOf(graph.BlockOf.Except(parked));

            var annealer = new Annealer(destinations, graph.BlockOf);
            while (annealer.Steps < 50_000)
                annealer.RunAtOneTemperature(CancellationToken.None);
            Assert.Equal(destinations.WeightOf(annealer.Best.ToArray()), annealer.BestWeight);
            Assert.InRange(annealer.BestWeight, 0.95 * mostOnce, mostOnce);

            var cover = Cliques.Cover(graph, quickly: true, CancellationToken.None);
            var packing = new FractionalPacking(graph, cover);
            while (!packing.HasConverged)
                packing.RunRound(CancellationToken.None);
            Assert.InRange(packing.MostOnce, mostOnce, Cliques.WeightOf(cover));
        }
    }

    [Theory, InlineData(2, 5, 2), InlineData(5, 2, 4)]
    public void The_first_plan_parks_the_cheaper_block(long ofSecond, long ofFourth, int parked)
    {
        var destinations = new Destinations(Swap(ofSecond, ofFourth));
        Assert.Equal([parked], Gn2.ParkedBy(Gn2.GreedyPlan(destinations), destinations));
    }

    [Theory]
    [InlineData("cycle 1 2 0\ncore 1 1 2 0\ncore 1 1 2 0", "variable 1 is not a term")]
    [InlineData("cycle 1 2 0\nclique 1 2 0\ncore 1 1 2 0", "variable 1 is not a term")]
    [InlineData("clique 1 2 0\nclique 1 2 0", "variable 1 is not a term")]
    [InlineData("cycle 1 2 0\ncore 1 1 2 2 0", "counted twice")]
    [InlineData("clique 1 2 0\ntangle 2 4 0\nclique 1 2 0", "block 2 is counted twice")]
    [InlineData("cycle 1 2 0\ncore 1 2 0", "does not say")]
    [InlineData("cycle 1 2 0\ncore 1 1 2 0", "only a cost of 9")]
    [InlineData("clique 2 1 0", "only a cost of 9")]
    public void No_weight_is_spent_twice_and_a_core_gains_only_its_least(string steps, string reason)
    {
        var error = Assert.Throws<CheckException>(() => Check(Swap(2, 5), $"tangle 2 4 0\n{steps}\n", cost: 10));
        Assert.Contains(reason, error.Message);
    }

    [Fact]
    public void A_proof_counts_in_the_units_of_the_user()
    {
        var problem = Swap(2, 5);
        problem = problem with { Costs = problem.Costs! with { Unit = 0.5m } };
        Check(problem, Solve(problem).Proof, cost: 4.5m);
        Assert.Throws<CheckException>(() => Check(problem, Solve(problem).Proof, cost: 5));
    }

    [Fact]
    public void No_damaged_proof_shows_more_than_the_truth()
    {
        var problem = Priced(SampleProblems.Uniform(150), Spread.Small, seed: 1);
        var (search, proof) = Solve(problem);
        string[] lines = proof.Split('\n');
        Assert.Contains(lines, line => line.StartsWith("core", StringComparison.Ordinal));
        var counting = lines.Index().Where(line => line.Item.Split(' ')[0] is "self" or "clique" or "core" or "count");
        foreach (var (index, line) in new SeededRandom(1).Shuffled(counting).Take(40))
        {
            string doubled = string.Join('\n', [.. lines[..index], line, .. lines[index..]]);
            Assert.Throws<CheckException>(() => Check(problem, doubled, search.CostBound.Value + 1));
        }
    }

    [Fact]
    public void The_exported_formula_has_the_weights()
    {
        var text = new StringWriter();
        EncodingCatalog.Deadlock.Export(new Instance(Swap(2, 5), default), steps: null).WriteWcnf(text);
        Assert.Contains("c the least cost is the optimum plus 7\n", text.ToString());
        Assert.EndsWith("h 1 2 0\n2 -1 0\n5 -2 0\n", text.ToString());
    }

    private static Problem Tangled(int blocks, int stacks, int seed) =>
        RandomProblems.Draw(blocks, stacks, new SeededRandom((ulong)seed));

    /// <summary>Blocks 2 and 4 change places.</summary>
    private static Problem Swap(long ofSecond, long ofFourth) =>
        SampleProblems.Uniform(4) with
        {
            Initial = new State([[1, 2], [3, 4]]),
            Goal = Goal.Exactly(new State([[1, 4], [3, 2]])),
            Costs = new Costs([default, new(1, 1), new(ofSecond, ofSecond), new(1, 1), new(ofFourth, ofFourth)]),
        };

    private static Problem Priced(Problem problem, Spread spread, int seed)
    {
        var random = new SeededRandom((ulong)seed + 1000);
        var prices = problem.AllBlocks.Select(_ => new Price(Draw(), Draw()));
        return problem with { Costs = new Costs([default, .. prices]) };

        long Draw() =>
            spread switch
            {
                Spread.OftenZero => random.Below(4),
                Spread.Equal => 7,
                Spread.Small => 1 + random.Below(10),
                _ => (long)Math.Pow(1e9, random.Fraction()),
            };
    }

    /// <summary>A set can move once if one of it waits for none of it, and the rest can.</summary>
    private static long LeastCostOverSubsets(Problem problem)
    {
        var destinations = new Destinations(problem);
        int[] blocks = [.. destinations.Movers.Where(destinations.CanPark)];
        int[] awaited = Array.ConvertAll(blocks, block =>
            blocks.Index().Sum(other => destinations.FindObstruction(block, other.Item) is null ? 0 : 1 << other.Index)
        );
        long[] saved = new long[1 << blocks.Length];
        for (int set = 1; set < saved.Length; set++)
        {
            saved[set] = -1;
            for (int first = 0; first < blocks.Length; first++)
            {
                if ((set >> first & 1) == 1 && (awaited[first] & set) == 0 && saved[set ^ (1 << first)] >= 0)
                    saved[set] = saved[set ^ (1 << first)] + problem.PriceOf(blocks[first]).Again;
            }
        }
        return destinations.Movers.Sum(block => problem.PriceOf(block).Once)
            + blocks.Sum(block => problem.PriceOf(block).Again)
            - saved.Max();
    }

    /// <summary>With a solver of the caller's there is no proof.</summary>
    private static (BlocksIncumbent Search, string Proof) Solve(Problem problem, SolverKind? solver = null)
    {
        var search = new BlocksIncumbent(new Instance(problem, default), new SearchSettings());
        var proof = new Proof(new StringWriter());
        var solvers = new SolverPool(solver ?? SolverCatalog.Cdcl);
        EncodingCatalog.Deadlock.Run(search, solvers, solver is null ? proof : null);
        return (search, proof.Text.ToString());
    }

    private void RequireExactly(Problem problem, string proof, long cost)
    {
        Check(problem, proof, cost);
        Assert.Throws<CheckException>(() => Check(problem, proof, cost + 1));
    }

    private void Check(Problem problem, string proof, decimal cost)
    {
        scratch.Write("deadlock.proof", proof);
        EncodingCatalog.Deadlock.CheckBound(new Instance(problem, default), cost,
            new CertificateFiles(scratch.Root, default));
    }

    private sealed record Proof(StringWriter Text) : IEvidenceWriter
    {
        public TextWriter Create(string fileName) => Text;
    }

    /// <summary>A state is each block's support, and whether it has moved yet.</summary>
    private static class Dijkstra
    {
        public static long LeastCost(Problem problem)
        {
            PriorityQueue<(string Supports, int Moved), long> queue = new();
            string start = string.Concat(problem.Initial.CopySupports().Select(support => (char)support.Number));
            queue.Enqueue((start, 0), 0);
            HashSet<(string, int)> closed = [];
            while (queue.TryDequeue(out var state, out long cost))
            {
                if (!closed.Add(state))
                    continue;
                var (on, moved) = state;
                int[] clear = [.. problem.AllBlocks.Where(block => !on.AsSpan(1).Contains((char)block))];
                var goal = problem.Goal;
                if (goal.Placements.All(each => on[each.Block] == each.Support) && goal.Clear.All(clear.Contains))
                    return cost;
                foreach (int block in clear)
                {
                    var price = problem.PriceOf(block);
                    long next = cost + ((moved >> block & 1) == 0 ? price.Once : price.Again);
                    foreach (int to in clear.Append(0).Where(to => to != block && to != on[block]))
                        queue.Enqueue((on[..block] + (char)to + on[(block + 1)..], moved | (1 << block)), next);
                }
            }
            throw new InvalidOperationException("There is no plan.");
        }
    }
}
