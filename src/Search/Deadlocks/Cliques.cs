namespace BlocksPlanner.Search.Deadlocks;

/// <summary>Vertices that all wait for one another, and the weight that it takes from each.</summary>
internal readonly record struct Clique(List<int> Vertices, long Weight);

/// <summary>
/// Splits the weights of a graph among cliques. At most one block of a clique moves once, so the blocks that do weigh
/// no more than the cliques, and a lighter cover is a higher bound before any search.
/// </summary>
internal static class Cliques
{
    /// <summary>From this size the cores take so long that each clique saved repays many rounds.</summary>
    private const int HardSize = 330, MostRounds = 200;

    /// <summary>A round costs about vertices × cliques. This much of that takes about half a second.</summary>
    private const long MostWork = 100_000_000;

    /// <summary>
    /// Culberson's iterated greedy: first fit, again and again, taking the vertices clique by clique from the best
    /// cover. With equal weights that is never worse, and in a new order it is often better.
    /// </summary>
    public static List<Clique> Cover(WaitGraph graph, bool quickly, CancellationToken cancellation)
    {
        BitSet[] rivals = [.. graph.Vertices.Select(graph.RivalsOf)];
        var random = new SeededRandom(1);
        var first = graph.Vertices.OrderByDescending(graph.WeightOf).ThenBy(vertex => rivals[vertex].Count);
        var cliques = FirstFit([.. first], graph, rivals);
        long wanted = quickly ? 2 : graph.Count < HardSize ? Math.Min(graph.Count, MostRounds) : long.MaxValue;
        long rounds = Math.Min(wanted, MostWork / graph.Count / cliques.Count);
        for (int round = 0; round < rounds && !cancellation.Polled().IsCancellationRequested; round++)
        {
            var order = (round % 3) switch
            {
                0 => cliques.AsEnumerable().Reverse(),
                1 => random.Shuffled(cliques).OrderByDescending(clique => clique.Vertices.Count),
                _ => random.Shuffled(cliques),
            };
            var next = FirstFit([.. order.SelectMany(clique => clique.Vertices).Distinct()], graph, rivals);
            if (WeightOf(next) <= WeightOf(cliques))
                cliques = next;
        }
        return cliques;
    }

    /// <summary>About what the graph and a thorough cover of it take.</summary>
    public static Ticks TicksToCover(WaitGraph graph)
    {
        long pairs = (long)graph.Count * graph.Count;
        return new(pairs + (graph.Count < HardSize ? pairs * MostRounds / 4 : MostWork));
    }

    public static long WeightOf(List<Clique> cover) => cover.Sum(clique => clique.Weight);

    /// <summary>Each clique in turn takes every vertex that fits, and the least weight that those have left.</summary>
    private static List<Clique> FirstFit(List<int> order, WaitGraph graph, BitSet[] rivals)
    {
        List<Clique> cliques = [];
        long[] left = [.. graph.Vertices.Select(graph.WeightOf)];
        var fitting = new BitSet(graph.Count);
        while (order.Count > 0)
        {
            List<int> members = [order[0]];
            fitting.CopyFrom(rivals[order[0]]);
            foreach (int vertex in order)
            {
                if (!fitting.Contains(vertex))
                    continue;
                members.Add(vertex);
                fitting.IntersectWith(rivals[vertex]);
            }
            long weight = members.Min(vertex => left[vertex]);
            cliques.Add(new Clique(members, weight));
            foreach (int vertex in members)
            {
                if ((left[vertex] -= weight) == 0)
                    order.Remove(vertex);
            }
        }
        return cliques;
    }
}
