using BlocksPlanner.Planning;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Bench;

/// <summary>
/// DAGer, the exact solver that won PACE 2022, on the waiting graph of the blocks that do not wait for themselves. It
/// is not charged for building the graph.
/// </summary>
internal sealed class Dagger(Lab lab, string program)
{
    private int sureMoves;

    public static IEnumerable<Contender> In(Lab lab) =>
        lab.Dagger is { } path && new Dagger(lab, path) is var peer ? [new("DAGer", peer.Start, peer.Read)] : [];

    private string[] Start(string file)
    {
        var destinations = new Destinations(ProblemFile.Load(file).Stated.RequiredBlocks);
        var blocks = destinations.Movers.Except(destinations.FindSelfWaiting());
        var graph = new WaitGraph(destinations, blocks, CancellationToken.None);
        int[][] arcs = [.. graph.Vertices.Select(vertex => graph.AwaitedBy(vertex).ToArray())];
        string path = Path.Combine(lab.Folder, "graph.metis");
        var rows = arcs.Select(row => string.Join(' ', row.Select(vertex => vertex + 1)));
        File.WriteAllLines(path, rows.Prepend($"{graph.Count} {arcs.Sum(row => row.Length)} 0"));
        sureMoves = destinations.CountSureMoves();
        return ["sh", "-c", "exec \"$0\" <\"$1\"", program, path];
    }

    /// <summary>It prints the feedback vertex set, a vertex to a line.</summary>
    private Claim Read(Execution run) =>
        new(
            run.ExitCode == 0 ? $"{sureMoves + run.Output.Split('\n').Count(line => int.TryParse(line, out _))}" : null
        );
}
