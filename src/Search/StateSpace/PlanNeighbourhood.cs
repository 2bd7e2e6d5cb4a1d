namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Plan neighbourhood graph search (Nakhost and Müller): gathers the states that are nearest to those of a plan, and
/// then finds the cheapest plan among them.
/// </summary>
internal sealed class PlanNeighbourhood(TaskIncumbent incumbent, SuccessorGenerator successors)
{
    private readonly GroundTask task = incumbent.Task;
    private readonly SearchTree tree = new(incumbent.Task);

    public long Work { get; private set; }

    /// <summary>Whether it had room for every state that it can reach.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>Offers a cheaper plan, if it finds one in about so much work.</summary>
    public void Search(IEnumerable<int> plan, long work)
    {
        int state = 0;
        foreach (int action in plan)
            tree.Extend(state, action, out state);

        // Each state that is gathered will be expanded once more.
        for (state = 0; state < tree.States.Count && (state == 0 || Work / state * tree.States.Count < work); state++)
        {
            foreach (int action in Expand(state))
                tree.Extend(state, action, out _);
        }
        IsWhole = state == tree.States.Count;
        FindCheapest();
    }

    /// <summary>Dijkstra's algorithm.</summary>
    private void FindCheapest()
    {
        var (distances, next) = (new Int128[tree.States.Count], new ulong[task.StateWords]);
        Array.Fill(distances, incumbent.BestUnits);
        distances[0] = 0;
        for (PriorityQueue<int, Int128> open = new([(0, 0)]); open.TryDequeue(out int state, out var distance);)
        {
            if (distance > distances[state])
                continue;
            if (tree.IsGoal(state))
            {
                incumbent.OfferRough(tree.PathTo(state));
                return;
            }
            foreach (int action in Expand(state))
            {
                task.Apply(task.Actions[action], tree.States[state], next);
                var through = distance + task.Actions[action].Cost;
                if (tree.States.Find(next) is not (>= 0 and int child) || through >= distances[child])
                    continue;
                tree.Reattach(child, state, action);
                open.Enqueue(child, distances[child] = through);
            }
        }
    }

    private List<int> Expand(int state)
    {
        incumbent.Cancellation.ThrowIfCancellationRequested();
        long before = successors.Work;
        var actions = successors.ApplicableIn(tree.States[state]);
        Work += 50 + successors.Work - before;
        return actions;
    }
}
