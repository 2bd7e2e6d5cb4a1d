using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// The deadlocks that a block makes if it is parked on top of another stack. It then waits for the same blocks as
/// before, and those wait for it that must end above a block of that stack.
/// </summary>
internal sealed class Landings
{
    private readonly Destinations destinations;
    private readonly WaitGraph graph;
    private readonly int[] vertexOf, parents, doubtful, doubtOf;
    private readonly BitSet surelyOnce;
    private readonly BitSet?[] waitingByStack;

    /// <param name="destinations">Of the problem.</param>
    /// <param name="twice">The blocks that surely move twice.</param>
    /// <param name="doubtful">Those that may. Sets and cycles speak of them by their positions in here.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public Landings(Destinations destinations, IEnumerable<int> twice, int[] doubtful, CancellationToken cancellation)
    {
        (this.destinations, this.doubtful) = (destinations, doubtful);
        graph = new WaitGraph(destinations, destinations.Movers, cancellation);
        vertexOf = new int[destinations.Initial.Count + 1];
        (parents, doubtOf) = (new int[graph.Count], new int[graph.Count]);
        Array.Fill(doubtOf, -1);
        foreach (int vertex in graph.Vertices)
            vertexOf[graph.BlockOf[vertex]] = vertex;
        foreach (var (position, block) in doubtful.Index())
            doubtOf[vertexOf[block]] = position;
        var others = destinations.Movers.Except(twice).Except(doubtful);
        surelyOnce = BitSet.Of(graph.Count, others.Select(block => vertexOf[block]));
        waitingByStack = new BitSet?[destinations.Initial.Stacks.Count];
    }

    /// <summary>Needs a block that must move.</summary>
    public bool WaitsForItself(int block, int target) => WaitingAbove(target).Contains(vertexOf[block]);

    /// <summary>The doubtful blocks on a cycle through the parked one and others that move once; or null.</summary>
    public int[]? FindCycle(int block, int target, BitSet doubtfulOnce)
    {
        var once = surelyOnce.Clone();
        foreach (int position in doubtfulOnce)
            once.Add(vertexOf[doubtful[position]]);
        once.Remove(vertexOf[block]);
        return Cycles.ShortestThrough(graph, vertexOf[block], WaitingAbove(target), once, parents) is { } cycle
            ? [.. cycle.Skip(1).Select(vertex => doubtOf[vertex]).Where(position => position >= 0)]
            : null;
    }

    private BitSet WaitingAbove(int target)
    {
        var (initial, stack) = (destinations.Initial, destinations.Initial.StackOf(target));
        return waitingByStack[stack] ??= BitSet.Of(
            graph.Count,
            from tower in destinations.Final.Stacks
            from block in tower.SkipWhile(under => initial.StackOf(under) != stack).Skip(1)
            where destinations.MustMove(block)
            select vertexOf[block]
        );
    }
}
