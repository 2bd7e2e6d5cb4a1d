namespace BlocksPlanner.Planning.Inspecting;

/// <summary>
/// Finds the states that lie on best plans, for a problem that has few states and no theory: by one uniform-cost search
/// from the start, and a walk back from the goal along the steps by which each state is reached most cheaply.
/// </summary>
internal static class BestPlanStates
{
    /// <summary>For each, the cost of the rest of its plans. Null if more than so many states are seen.</summary>
    public static Dictionary<TKey, decimal>? Find<TState, TKey>(
        TState start,
        Func<TState, TKey> keyOf,
        Func<TState, bool> isGoal,
        Func<TState, IEnumerable<(TState Next, decimal Price)>> successorsOf,
        int mostStates,
        CancellationToken cancellation)
        where TKey : notnull
    {
        Dictionary<TKey, Arrival<TKey>> arrivals = new() { [keyOf(start)] = new(0, keyOf(start), Other: null) };
        PriorityQueue<TState, decimal> open = new([(start, 0)]);
        Stack<TKey> ends = [];
        decimal best = Distance.Infinite;
        while (open.TryDequeue(out var state, out decimal cost) && cost <= best)
        {
            cancellation.ThrowIfCancellationRequested();
            var key = keyOf(state);
            if (arrivals.Count > mostStates)
                return null;
            if (cost > arrivals[key].Cost)
                continue;
            if (isGoal(state))
            {
                best = cost;
                ends.Push(key);
            }
            foreach (var (next, price) in successorsOf(state))
            {
                if (cost + price <= best)
                    Reach(next, cost + price, key);
            }
        }

        var left = ends.ToDictionary(end => end, _ => 0m);
        while (ends.TryPop(out var key))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var arrival = arrivals[key]; arrival is { From: var before }; arrival = arrival.Other)
            {
                if (left.TryAdd(before, best - arrivals[before].Cost))
                    ends.Push(before);
            }
        }
        return left;

        void Reach(TState state, decimal cost, TKey from)
        {
            var key = keyOf(state);
            var known = arrivals.GetValueOrDefault(key);
            if (cost > known?.Cost)
                return;
            arrivals[key] = new(cost, from, cost == known?.Cost ? known : null);
            if (cost != known?.Cost)
                open.Enqueue(state, cost);
        }
    }

    /// <summary>
    /// The least cost of reaching a state, one state that it is so reached from, and the other such ones.
    /// </summary>
    private sealed record Arrival<TKey>(decimal Cost, TKey From, Arrival<TKey>? Other);
}
