using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Who waits for whom among some of the blocks that must move: a waits for b when b starts above a block that a must
/// end above. Vertices are 0…m − 1, and none waits for itself.
/// </summary>
internal sealed class WaitGraph
{
    /// <summary>A graph takes n²/4 bytes, so none is built of more blocks.</summary>
    public const int Largest = 12_000;

    private readonly BitSet[] awaited, waiting;
    private readonly long[] weights;

    public WaitGraph(Destinations destinations, IEnumerable<int> blocks, CancellationToken cancellation)
    {
        var (initial, final) = (destinations.Initial, destinations.Final);
        BlockOf = [.. blocks.OrderBy(initial.StackOf).ThenBy(initial.HeightOf)];
        weights = Array.ConvertAll(BlockOf, destinations.WeightOf);
        TotalWeight = weights.Sum();
        awaited = [.. BlockOf.Select(_ => new BitSet(Count))];
        waiting = [.. BlockOf.Select(_ => new BitSet(Count))];

        var byInitialStack = Vertices.ToLookup(vertex => initial.StackOf(BlockOf[vertex]));
        foreach (var tower in Vertices.GroupBy(vertex => final.StackOf(BlockOf[vertex])))
        {
            // Going up a final tower, a block waits for all that the one under it does, and for those above that one.
            var above = new BitSet(Count);
            int height = 0;
            foreach (int vertex in tower.OrderBy(vertex => final.HeightOf(BlockOf[vertex])))
            {
                cancellation.Polled().ThrowIfCancellationRequested();
                for (; height < final.HeightOf(BlockOf[vertex]); height++)
                {
                    int under = final.Stacks[tower.Key][height];
                    foreach (int other in byInitialStack[initial.StackOf(under)])
                    {
                        if (initial.HeightOf(BlockOf[other]) > initial.HeightOf(under))
                            above.Add(other);
                    }
                }
                awaited[vertex].CopyFrom(above);
                foreach (int other in above)
                    waiting[other].Add(vertex);
            }
        }
    }

    public int[] BlockOf { get; }

    public int Count => BlockOf.Length;

    public IEnumerable<int> Vertices => Enumerable.Range(0, Count);

    public long TotalWeight { get; }

    public double MeanWeight => (double)TotalWeight / Count;

    /// <summary>What it costs more if a vertex moves twice.</summary>
    public long WeightOf(int vertex) => weights[vertex];

    /// <summary>Those that a vertex waits for. The set is the graph's own: read it, do not change it.</summary>
    public BitSet AwaitedBy(int vertex) => awaited[vertex];

    /// <summary>Those that wait for a vertex. The set is the graph's own: read it, do not change it.</summary>
    public BitSet WaitingFor(int vertex) => waiting[vertex];

    /// <summary>Those that a vertex waits for, and that wait for it.</summary>
    public BitSet RivalsOf(int vertex) => awaited[vertex] & waiting[vertex];
}
