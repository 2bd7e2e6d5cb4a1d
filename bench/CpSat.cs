using System.Diagnostics;
using BlocksPlanner.Planning;
using BlocksPlanner.Search;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;
using Google.OrTools.Sat;

namespace BlocksPlanner.Bench;

/// <summary>
/// OR-Tools' CP-SAT on the deadlock encoding's own clauses. It runs in a process of its own, as the others do.
/// </summary>
internal static class CpSat
{
    public const string Command = "--run-cp-sat";

    private const string Parameters = "num_workers:1 optimize_with_core:true linearization_level:0";

    /// <summary>Writes the shortest length, and the seconds spent in CP-SAT alone.</summary>
    public static void Solve(string path, TextWriter writer)
    {
        var destinations = new Destinations(ProblemFile.Load(path).Stated.RequiredBlocks);
        var selfWaiting = destinations.FindSelfWaiting();
        var clock = new Stopwatch();
        int twice = StrongComponents
            .Find(destinations, selfWaiting)
            .Sum(component => FewestTwice(new WaitGraph(destinations, component, CancellationToken.None), clock));
        writer.WriteLine($"{destinations.Movers.Count + selfWaiting.Count + twice} {clock.Elapsed.TotalSeconds}");
    }

    private static int FewestTwice(WaitGraph graph, Stopwatch clock)
    {
        var model = new CpModel();
        BoolVar[] twice = [.. graph.Vertices.Select(vertex => model.NewBoolVar($"{vertex}"))];
        model.Minimize(LinearExpr.Sum(twice));
        List<int[]> cycles = [.. Cycles.OfTwo(graph), .. Cycles.OfThree(graph, CancellationToken.None)];
        while (true)
        {
            foreach (int[] cycle in cycles)
                model.AddBoolOr(cycle.Select(vertex => twice[vertex]));
            using var solver = new CpSolver { StringParameters = Parameters };
            clock.Start();
            if (solver.Solve(model) != CpSolverStatus.Optimal)
                throw new InvalidOperationException("CP-SAT gave up");
            clock.Stop();

            var once = BitSet.Of(graph.Count, graph.Vertices.Where(vertex => !solver.BooleanValue(twice[vertex])));
            cycles = Cycles.ShortestAmong(graph, once, CancellationToken.None);
            if (cycles.Count == 0)
                return graph.Count - once.Count;
        }
    }
}
