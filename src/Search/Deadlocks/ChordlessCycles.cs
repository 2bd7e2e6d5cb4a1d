namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Lists the cycles whose vertices hold no smaller cycle. A set that meets all of those meets every cycle.
/// </summary>
internal static class ChordlessCycles
{
    /// <summary>
    /// Each comes once, from its lowest vertex. Paths that lead nowhere can be many more than the cycles, so the caller
    /// hears of each step.
    /// </summary>
    public static IEnumerable<int[]> Of(WaitGraph graph, Action onStep)
    {
        var higher = BitSet.Of(graph.Count, graph.Vertices);
        foreach (int start in graph.Vertices)
        {
            higher.Remove(start);
            // For each vertex of the path: those left to try after it, and those that may come later still.
            List<(int Vertex, BitSet Next, BitSet Later)> path =
            [
                (start, higher & graph.AwaitedBy(start), higher - graph.AwaitedBy(start)),
            ];
            while (path is [.., var (_, next, later)])
            {
                onStep();
                if (next.First() is not (>= 0 and int vertex))
                {
                    path.RemoveAt(path.Count - 1);
                    continue;
                }
                next.Remove(vertex);
                if (graph.AwaitedBy(vertex).Contains(start))
                    yield return [.. path.Select(each => each.Vertex), vertex];
                else
                {
                    var unbound = later - graph.WaitingFor(vertex);
                    path.Add((vertex, unbound & graph.AwaitedBy(vertex), unbound.ExceptWith(graph.AwaitedBy(vertex))));
                }
            }
        }
    }
}
