namespace BlocksPlanner.Planning.Judging.Parallel;

/// <summary>One action of a step undoes a true literal that another needs. Both are counted from 0.</summary>
internal sealed record Disabling(int Undoer, int Needer, FactLiteral Need);

/// <summary>
/// An action must come after each that it disables. So some order of a step works just if this graph has no cycle.
/// </summary>
internal sealed class DisablingGraph
{
    private readonly ILookup<int, Disabling> byUndoer;

    /// <summary>For each action, how many of its edges lead to an action that is not in the order.</summary>
    private readonly int[] waits;

    /// <summary>Sorts by Kahn's algorithm, and keeps the written order where it is free to.</summary>
    public DisablingGraph(int count, IEnumerable<Disabling> edges)
    {
        byUndoer = edges.ToLookup(edge => edge.Undoer);
        var undoers = byUndoer.SelectMany(same => same).ToLookup(edge => edge.Needer, edge => edge.Undoer);
        waits = [.. Enumerable.Range(0, count).Select(action => byUndoer[action].Count())];
        PriorityQueue<int, int> ready =
            new(Enumerable.Range(0, count).Where(action => waits[action] == 0).Select(action => (action, action)));
        while (ready.TryDequeue(out int action, out _))
        {
            Order.Add(action);
            foreach (int undoer in undoers[action].Where(undoer => --waits[undoer] == 0))
                ready.Enqueue(undoer, undoer);
        }
    }

    /// <summary>It lacks the actions that are on a cycle, or must come after one.</summary>
    public List<int> Order { get; } = [];

    /// <summary>
    /// Needs an action that the order lacks. Each such has an edge to another, so a walk meets itself.
    /// </summary>
    public List<Disabling> FindCycle()
    {
        List<Disabling> path = [];
        Dictionary<int, int> positions = [];
        int action = Array.FindIndex(waits, count => count > 0);
        for (; positions.TryAdd(action, path.Count); action = path[^1].Needer)
            path.Add(byUndoer[action].First(edge => waits[edge.Needer] > 0));
        return path[positions[action]..];
    }
}
