using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>Finds the parked blocks whose deadlocks are all broken by others.</summary>
internal static class NeedlessParking
{
    /// <summary>Trying one block walks over all. So many blocks take about a fifth of a second.</summary>
    private const int MostWork = 2_000_000;

    /// <summary>A plan that parks only some of these blocks, which meet every cycle. The dearest go first.</summary>
    public static List<Move> PlanWithout(Destinations destinations, IEnumerable<int> blocks, CancellationToken stop)
    {
        HashSet<int> twice = [.. Gn2.ParkedBy(Gn2.Plan(destinations, blocks), destinations)];
        var doubtful = twice.Except(destinations.FindSelfWaiting()).OrderByDescending(destinations.WeightOf);
        foreach (int block in doubtful.Take(MostWork / (destinations.Initial.Count + 1)).ToList())
        {
            if (stop.Polled().IsCancellationRequested)
                break;
            twice.Remove(block);
            if (StrongComponents.Find(destinations, twice) is not [])
                twice.Add(block);
        }
        return Gn2.Plan(destinations, twice);
    }
}
