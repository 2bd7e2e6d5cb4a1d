using BlocksPlanner.Search.Deadlocks;

namespace BlocksPlanner.Search.Holding;

/// <summary>
/// Finds cliques of blocks that all wait for one another. Those of a clique that are held are all in arms just after
/// the last of them is picked, as none can be put before. So no more of them are held than there are arms.
/// </summary>
internal static class HoldingCliques
{
    /// <summary>More blocks are taken in pieces of this size.</summary>
    private const int Piece = 2000;

    /// <summary>Greedily, cliques of more blocks than arms. Each takes its least cost from all its blocks.</summary>
    /// <param name="events">Of the problem.</param>
    /// <param name="costs">By block, what is left of the cost of parking it. Finding a clique lowers them.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public static IEnumerable<(int[] Blocks, long Cost)> Pack(
        ArmEvents events,
        long[] costs,
        CancellationToken cancellation
    )
    {
        int[] costly = Array.FindAll(events.Holdable, block => costs[block] > 0);
        foreach (int[] piece in costly is [] ? [] : Approximation.Split(events.Destinations, costly, Piece))
        {
            var rivals = FindRivals(events, piece, cancellation);
            var left = BitSet.Of(piece.Length, Enumerable.Range(0, piece.Length));
            while (left.Count > events.ArmCount)
            {
                var clique = Grow(left.Clone(), rivals, cancellation);
                if (clique.Count <= events.ArmCount)
                {
                    left.Remove(clique[0]);
                    continue;
                }
                long least = clique.Min(vertex => costs[piece[vertex]]);
                clique.ForEach(vertex => costs[piece[vertex]] -= least);
                clique.FindAll(vertex => costs[piece[vertex]] == 0).ForEach(left.Remove);
                yield return ([.. clique.Select(vertex => piece[vertex])], least);
            }
        }
    }

    private static BitSet[] FindRivals(ArmEvents events, int[] blocks, CancellationToken cancellation)
    {
        var vertices = Enumerable.Range(0, blocks.Length);
        var awaited = Array.ConvertAll(blocks, block =>
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            var isAwaited = events.AwaitedBy(block);
            var others = vertices.Where(other => blocks[other] != block && isAwaited(blocks[other]));
            return BitSet.Of(blocks.Length, others);
        });
        return
        [
            .. vertices.Select(vertex =>
                BitSet.Of(blocks.Length, awaited[vertex].ToArray().Where(other => awaited[other].Contains(vertex)))
            ),
        ];
    }

    /// <summary>Again and again, takes the candidate that keeps the most others.</summary>
    private static List<int> Grow(BitSet candidates, BitSet[] rivals, CancellationToken cancellation)
    {
        List<int> clique = [];
        var kept = candidates.Clone();
        while (candidates.Count > 0)
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            clique.Add(candidates.ToArray().MaxBy(CountKept));
            candidates.IntersectWith(rivals[clique[^1]]);
        }
        return clique;

        int CountKept(int vertex)
        {
            kept.CopyFrom(candidates);
            return kept.IntersectWith(rivals[vertex]).Count;
        }
    }
}
