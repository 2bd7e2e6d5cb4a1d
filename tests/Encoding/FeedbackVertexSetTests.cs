using BlocksPlanner.Encodings;
using BlocksPlanner.Search;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Encodings;

/// <summary>The heuristics that close in on the answer, each against the answer itself.</summary>
public class FeedbackVertexSetTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 6)];

    [Theory, MemberData(nameof(Seeds))]
    public void Cliques_hold_each_vertex_once_and_only_rivals(int seed)
    {
        var (_, graph, mostOnce) = Sample(seed);
        var cliques = Cliques.Cover(graph, quickly: false, CancellationToken.None).ConvertAll(each => each.Vertices);

        Assert.Equal(graph.Vertices, cliques.SelectMany(clique => clique).Order());
        Assert.All(cliques, clique =>
            Assert.All(clique, a => Assert.Equal([a], clique.Except(graph.RivalsOf(a).ToArray())))
        );
        Assert.InRange(cliques.Count, mostOnce, graph.Count - 1);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Annealing_keeps_no_cycle_and_comes_close_to_the_best(int seed)
    {
        var (destinations, graph, mostOnce) = Sample(seed);
        var annealer = new Annealer(destinations, graph.BlockOf);
        while (annealer.Steps < 100_000)
        {
            annealer.RunAtOneTemperature(CancellationToken.None);
            var once = BitSet.Of(
                graph.Count,
                graph.Vertices.Where(vertex => annealer.Best.Contains(graph.BlockOf[vertex]))
            );
            Assert.Empty(Cycles.ShortestAmong(graph, once, CancellationToken.None));
        }
        Assert.InRange(annealer.Best.Count, mostOnce - 1, mostOnce);
    }

    [Fact]
    public void A_fractional_packing_never_passes_the_truth_and_beats_a_poor_cover()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var (_, graph, mostOnce) = Sample(seed);
            var packing = new FractionalPacking(graph, [.. graph.Vertices.Select(vertex => new Clique([vertex], 1))]);
            while (!packing.HasConverged)
                packing.RunRound(CancellationToken.None);
            Assert.InRange(packing.MostOnce, mostOnce, Cliques.Cover(graph, quickly: true, default).Count);
        }
    }

    [Theory, InlineData(850, 104), InlineData(1000, 101), InlineData(1500, 101)]
    public void A_time_limit_keeps_the_cores_where_they_get_furthest(int blocks, int seed) =>
        Assert.NotEqual(0, StartTimedSearch(SampleProblems.Uniform(blocks, seed)).Calls);

    [Fact]
    public void Far_beyond_proof_a_timed_search_narrows_the_gap_without_a_solver()
    {
        var (search, calls) = StartTimedSearch(SampleProblems.Uniform(6000));
        Assert.Equal(0, calls);
        Assert.InRange(search.BestLength ?? 0, search.LowerBound, 1.06 * search.LowerBound);
    }

    [Fact]
    public void A_component_too_large_for_a_graph_still_gets_a_plan_and_a_better_bound()
    {
        var problem = SampleProblems.Uniform(24_000);
        var result = problem.Solve();
        Assert.Equal((PlanStatus.Feasible, "the problem is too large to prove"), (result.Status, result.Reason));
        Assert.InRange(result.LowerBound ?? 0, new Destinations(problem).CountSureMoves() + 1, result.Moves!.Count);
    }

    [Fact]
    public void One_long_deadlock_costs_one_move()
    {
        // Each of 1,500 blocks goes where the next one stands.
        const int Tops = 1500;
        var problem = SampleProblems.Uniform(2 * Tops) with
        {
            Initial = new State(Blocks.UpTo(Tops).Select(top => new[] { Tops + top, top })),
            Goal = Goal.Exactly(new State(Blocks.UpTo(Tops).Select(top => new[] { Tops + (top % Tops) + 1, top }))),
        };
        var result = problem.Solve();
        Assert.Equal((PlanStatus.Optimal, Tops + 1), (result.Status, result.Moves?.Count));
    }

    /// <summary>Stops it once the bound has risen a few times.</summary>
    private static (BlocksIncumbent Incumbent, long Calls) StartTimedSearch(Problem problem)
    {
        using var stop = new CancellationTokenSource();
        int rises = 0;
        var settings = new SearchSettings { IsTimed = true, OnRefuted = NoteRise };
        var incumbent = new BlocksIncumbent(new Instance(problem, stop.Token), settings);
        var solvers = new SolverPool(SolverCatalog.Cdcl);
        Assert.Throws<OperationCanceledException>(() => EncodingCatalog.Deadlock.Run(incumbent, solvers));
        return (incumbent, solvers.Effort.Calls);

        void NoteRise(int length)
        {
            if (++rises == 5)
                stop.Cancel();
        }
    }

    private static (Destinations Destinations, WaitGraph Graph, int MostOnce) Sample(int seed)
    {
        var problem = RandomProblems.Draw(blocks: 120, stacks: 14, new SeededRandom((ulong)seed));
        var destinations = new Destinations(problem);
        var graph = new WaitGraph(destinations, destinations.Movers.Except(destinations.FindSelfWaiting()), default);
        return (destinations, graph, graph.Count - (problem.Solve().Moves!.Count - destinations.CountSureMoves()));
    }
}
