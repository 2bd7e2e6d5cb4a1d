namespace BlocksPlanner.Search.Deadlocks;

/// <summary>Finds deadlocks. In a cycle each vertex waits for the next, and the last for the first.</summary>
internal static class Cycles
{
    public static IEnumerable<int[]> OfTwo(WaitGraph graph) =>
        from first in graph.Vertices
        from second in graph.RivalsOf(first).ToArray()
        where first < second
        select new[] { first, second };

    /// <summary>
    /// Only those that hold no cycle of two, whose clause would say more. Cancelling cuts the list short.
    /// </summary>
    public static IEnumerable<int[]> OfThree(WaitGraph graph, CancellationToken cancellation)
    {
        BitSet[] onlyAwaited =
        [
            .. graph.Vertices.Select(vertex => graph.AwaitedBy(vertex) - graph.WaitingFor(vertex)),
        ];
        return from first in graph.Vertices.TakeWhile(_ => !cancellation.Polled().IsCancellationRequested)
               let onlyWaiting = graph.WaitingFor(first) - graph.AwaitedBy(first)
               from second in onlyAwaited[first].ToArray()
               where first < second
               from third in (onlyAwaited[second] & onlyWaiting).ToArray()
               where first < third
               select new[] { first, second, third };
    }

    /// <summary>
    /// Shortest cycles among the given vertices, no two alike; none only if there is no cycle at all.
    /// </summary>
    public static List<int[]> ShortestAmong(WaitGraph graph, BitSet vertices, CancellationToken cancellation)
    {
        List<int[]> cycles = [];
        var rest = vertices.Clone();
        var parents = new int[graph.Count];
        foreach (int start in vertices)
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            // A start is left out of later searches, which cannot then find its cycle again.
            rest.Remove(start);
            if (ShortestThrough(graph, start, rest.Clone(), parents) is { } cycle)
                cycles.Add(cycle);
        }
        return cycles;
    }

    /// <summary>Breadth first, against the direction of waiting, so that the parents lead the way round.</summary>
    public static int[]? ShortestThrough(WaitGraph graph, int start, BitSet unvisited, int[] parents) =>
        ShortestThrough(graph, start, graph.WaitingFor(start), unvisited, parents);

    /// <summary>The same if those that wait for the start were others, as they are once it has been moved.</summary>
    public static int[]? ShortestThrough(WaitGraph graph, int start, BitSet waiting, BitSet unvisited, int[] parents)
    {
        Queue<int> queue = new([start]);
        while (queue.TryDequeue(out int vertex))
        {
            foreach (int next in (vertex == start ? waiting : graph.WaitingFor(vertex)) & unvisited)
            {
                parents[next] = vertex;
                unvisited.Remove(next);
                queue.Enqueue(next);
                if (!graph.AwaitedBy(start).Contains(next))
                    continue;

                List<int> cycle = [start];
                for (int member = next; member != start; member = parents[member])
                    cycle.Add(member);
                return [.. cycle];
            }
        }
        return null;
    }
}
