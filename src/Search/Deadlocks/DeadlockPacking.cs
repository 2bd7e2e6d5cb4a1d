using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>Blocks that wait for one another, of which the first <paramref name="Broken"/> move twice.</summary>
/// <param name="Blocks">A cycle, each waiting for the next; or with more than one that moves twice, a clique.</param>
/// <param name="Broken">For a clique, all but one.</param>
/// <param name="Overlaps">Whether it shares a block with another, and so proves nothing by itself.</param>
internal sealed record DeadlockWitness(int[] Blocks, int Broken = 1, bool Overlaps = false);

/// <summary>
/// Finds, for the blocks that a plan moves twice, the deadlocks that they break. It looks for deadlocks that share no
/// block, as each of those costs a move whatever the plan.
/// </summary>
internal static class DeadlockPacking
{
    /// <summary>A block that is in no deadlock of its own is left out.</summary>
    public static List<DeadlockWitness> Find(Destinations destinations, HashSet<int> twice, CancellationToken stop)
    {
        var selfWaiting = destinations.FindSelfWaiting();
        return
        [
            .. selfWaiting.Select(block => new DeadlockWitness([block])),
            .. StrongComponents
                .Find(destinations, selfWaiting)
                .Where(component => component.Length <= WaitGraph.Largest)
                .SelectMany(component => Find(new WaitGraph(destinations, component, stop), twice, stop))
                .OrderBy(witness => witness.Overlaps),
        ];
    }

    private static IEnumerable<DeadlockWitness> Find(WaitGraph graph, HashSet<int> twice, CancellationToken stop)
    {
        var once = BitSet.Of(graph.Count, graph.Vertices.Where(vertex => !twice.Contains(graph.BlockOf[vertex])));
        var (unused, parents) = (once.Clone(), new int[graph.Count]);
        OrderedDictionary<int, List<int>> cliques = [];
        List<int> rest = [];

        // A vertex with few rivals chooses first, and joins a clique rather than use up another rival.
        var choices = graph.Vertices.Except(once.ToArray()).Select(vertex => (vertex, graph.RivalsOf(vertex) & once));
        foreach (var (vertex, rivals) in choices.OrderBy(each => each.Item2.Count))
        {
            var joined = cliques.FirstOrDefault(each =>
                rivals.Contains(each.Key) && graph.RivalsOf(vertex).ContainsAll(each.Value)
            );
            if (joined.Value is { } members)
                members.Add(vertex);
            else if ((rivals & unused).First() is >= 0 and int rival)
            {
                unused.Remove(rival);
                cliques[rival] = [vertex];
            }
            else
                rest.Add(vertex);
        }
        foreach (var (rival, members) in cliques)
            yield return new DeadlockWitness(BlocksOf([.. members, rival]), members.Count);

        foreach (int vertex in rest)
        {
            stop.Polled().ThrowIfCancellationRequested();
            if (Cycles.ShortestThrough(graph, vertex, unused.Clone(), parents) is { } cycle)
            {
                Array.ForEach(cycle, unused.Remove);
                yield return new DeadlockWitness(BlocksOf(cycle));
            }
            else if (Cycles.ShortestThrough(graph, vertex, once.Clone(), parents) is { } shared)
                yield return new DeadlockWitness(BlocksOf(shared), Overlaps: true);
        }

        int[] BlocksOf(int[] vertices) => Array.ConvertAll(vertices, vertex => graph.BlockOf[vertex]);
    }
}
