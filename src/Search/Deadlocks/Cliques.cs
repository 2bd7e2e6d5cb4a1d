namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Splits a graph into few cliques of blocks that all wait for one another. At most one block of a clique moves once,
/// so fewer cliques are a higher bound before any search.
/// </summary>
internal static class Cliques
{
    /// <summary>From this size the cores take so long that each clique saved repays many rounds.</summary>
    private const int HardSize = 330, MostRounds = 200;

    /// <summary>A round costs about vertices × cliques. This much of that takes about half a second.</summary>
    private const long MostWork = 100_000_000;

    /// <summary>
    /// Culberson's iterated greedy: first fit, again and again, taking the vertices clique by clique from the last
    /// split. That can never give more cliques, and in a new order often gives fewer.
    /// </summary>
    public static List<List<int>> Cover(WaitGraph graph, bool quickly, CancellationToken cancellation)
    {
        BitSet[] rivals = [.. graph.Vertices.Select(graph.RivalsOf)];
        var random = new SeededRandom(1);
        var cliques = FirstFit(graph.Vertices.OrderBy(vertex => rivals[vertex].Count), rivals);
        long wanted = quickly ? 2 : graph.Count < HardSize ? Math.Min(graph.Count, MostRounds) : long.MaxValue;
        long rounds = Math.Min(wanted, MostWork / graph.Count / cliques.Count);
        for (int round = 0; round < rounds && !cancellation.IsCancellationRequested; round++)
        {
            var order = (round % 3) switch
            {
                0 => cliques.AsEnumerable().Reverse(),
                1 => random.Shuffled(cliques).OrderByDescending(clique => clique.Count),
                _ => random.Shuffled(cliques),
            };
            cliques = FirstFit(order.SelectMany(clique => clique), rivals);
        }
        return cliques;
    }

    private static List<List<int>> FirstFit(IEnumerable<int> vertices, BitSet[] rivals)
    {
        List<List<int>> cliques = [];
        foreach (int vertex in vertices)
        {
            int index = 0;
            while (index < cliques.Count && !rivals[vertex].ContainsAll(cliques[index]))
                index++;
            if (index == cliques.Count)
                cliques.Add([]);
            cliques[index].Add(vertex);
        }
        return cliques;
    }
}
