using BlocksPlanner.Encodings.Theory;

namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// No steps: a variable for each block, "moves twice", and a clause for each cycle of waiting. The shortest length is
/// the number of blocks that must move, plus the fewest that meet every cycle.
/// </summary>
internal sealed class DeadlockEncoding : IEncoding
{
    /// <summary>A larger tangle is bounded in pieces of this size, as its graph and clauses grow quadratically.</summary>
    private const int LargestTangle = 2000;

    public string Name => "deadlock";

    public bool NeedsUnlimitedTable => true;

    public long? StateVariables(Problem problem) => null;

    public double EstimateClauses(Problem problem, int moves) => problem.Count;

    public void Run(Search search)
    {
        var destinations = new Destinations(search.Problem);
        var selfWaiting = destinations.FindSelfWaiting();
        var twice = Scheduler.ParkedBy(Scheduler.Plan(destinations, selfWaiting), destinations).ToHashSet();
        var log = search.OpenLog?.Invoke();
        log?.SelfWaiting(selfWaiting);
        search.RaiseLowerBound(destinations.Movers.Count + selfWaiting.Count);

        foreach (int[] tangle in Tangles.Find(destinations, selfWaiting))
        {
            if (tangle.Length > LargestTangle) return;
            var graph = new WaitGraph(destinations, tangle);
            int before = search.LowerBound;
            var cores = new CoreSearch(graph, search, log);
            while (cores.Smallest is null)
            {
                if (search.LowerBound > search.MaxMoves) return;
                cores.Step();
                search.RaiseLowerBound(before + cores.Bound);
            }
            twice.ExceptWith(tangle);
            twice.UnionWith(cores.Smallest.Select(vertex => graph.BlockOf[vertex]));
        }
        search.Offer(Scheduler.Plan(destinations, twice));
    }
}
