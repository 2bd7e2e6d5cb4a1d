namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Dijkstra's algorithm. States are tested for the goal as they are reached, so when one is next to be expanded, every
/// plan not yet seen costs at least its distance and one more action.
/// </summary>
internal sealed class UniformCostSearch(TaskIncumbent incumbent)
{
    private const int FewStates = 1_000_000, FewBytes = 400 << 20, TicksPerPiece = 1_000_000;

    private readonly GroundTask task = incumbent.Task;
    private readonly SuccessorGenerator successors = new(incumbent.Task);
    private readonly SearchTree tree = new(incumbent.Task);
    private readonly List<Int128> distances = [0];

    /// <summary>
    /// The states to expand, by distance. Among equals the first come is first, which keeps free detours out.
    /// </summary>
    private readonly SortedDictionary<Int128, Queue<int>> open = new() { [0] = new([0]) };

    public static Impossibility Exhausted { get; } = new("no state that the actions can reach meets the goal");

    /// <summary>
    /// Hears of each state that is expanded, with its distance: together they are the evidence for the bound.
    /// </summary>
    public Action<ReadOnlySpan<ulong>, Int128>? OnExpand { get; init; }

    /// <summary>So many take about a second.</summary>
    public static int FewStatesOf(GroundTask task) => Math.Min(FewStates, FewBytes / (8 * task.StateWords));

    /// <summary>Ends when the search is over, or more than so many states have been seen.</summary>
    public IEnumerable<Ticks> Work(int mostStates)
    {
        long counted = 0;
        if (tree.IsGoal(0))
            incumbent.Offer(tree.PathTo(0));
        while (open.Count > 0)
        {
            var (distance, states) = open.First();
            incumbent.RaiseBoundInUnits(Int128.Min(incumbent.BestUnits, distance + task.LeastCost));
            while (states.TryDequeue(out int state))
            {
                incumbent.Cancellation.ThrowIfCancellationRequested();
                if (incumbent.IsOver || tree.States.Count > mostStates)
                    yield break;
                if (distances[state] == distance)
                    Expand(state);
                if (successors.Work - counted < TicksPerPiece)
                    continue;
                yield return new(successors.Work - counted);
                counted = successors.Work;
            }
            open.Remove(distance);
        }
        if (incumbent.BestCost is { } best)
            incumbent.RaiseCostBound(best);
        else
            incumbent.ProveImpossible(Exhausted);
    }

    private void Expand(int state)
    {
        OnExpand?.Invoke(tree.States[state], distances[state]);
        foreach (int action in successors.ApplicableIn(tree.States[state]))
        {
            var distance = distances[state] + task.Actions[action].Cost;
            if (tree.Extend(state, action, out int child))
                distances.Add(distance);
            else if (distance < distances[child])
            {
                distances[child] = distance;
                tree.Reattach(child, state, action);
            }
            else
                continue;

            if (!tree.IsGoal(child))
                (open.TryGetValue(distance, out var states) ? states : open[distance] = []).Enqueue(child);
            else if (distance < incumbent.BestUnits)
                incumbent.Offer(tree.PathTo(child));
        }
    }
}
