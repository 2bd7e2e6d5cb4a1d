using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>The lines of a log that <see cref="DeadlockEvidence"/> checks. Vertex v is variable v + 1.</summary>
internal static class DeadlockLog
{
    public static void WriteSelfWaiting(this CoreLog log, List<int> blocks) => log.Write("self", blocks);

    public static void WriteComponent(this CoreLog log, WaitGraph graph) => log.Write("tangle", graph.BlockOf);

    public static void WriteClique(this CoreLog log, Clique clique) => log.Write("clique", Variables(clique.Vertices));

    public static void WriteCycle(this CoreLog log, int[] cycle) => log.Write("cycle", Variables(cycle));

    private static IEnumerable<int> Variables(IEnumerable<int> vertices) => vertices.Select(vertex => vertex + 1);
}
