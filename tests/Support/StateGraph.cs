namespace BlocksPlanner.Tests.Support;

/// <summary>All states that 0 leads to, with their distances by breadth-first search from the goal.</summary>
internal sealed record StateGraph(List<(string Step, int Next)[]> Edges, int?[] Distances)
{
    /// <summary>The least cost from each state to the goal, by Bellman and Ford; null where no plan leads on.</summary>
    public decimal?[] Costs(Func<string, decimal> priceOf)
    {
        var costs = Array.ConvertAll(Distances, distance => distance == 0 ? 0m : (decimal?)null);
        var edges = Edges.SelectMany((all, from) => all.Select(edge => (from, edge.Next, Price: priceOf(edge.Step))))
            .OrderBy(edge => Distances[edge.Next]).ToList();
        for (bool hasFallen = true; hasFallen;)
        {
            hasFallen = false;
            foreach (var (from, next, price) in edges)
            {
                if (costs[next] + price < (costs[from] ?? decimal.MaxValue))
                    (costs[from], hasFallen) = (costs[next] + price, true);
            }
        }
        return costs;
    }

    /// <summary>Null if there are more than so many states.</summary>
    public static StateGraph? Of<TState>(
        TState start,
        Func<TState, string> keyOf,
        Predicate<TState> isGoal,
        Func<TState, IEnumerable<(string Step, TState Next)>> successors,
        int mostStates = int.MaxValue
    )
    {
        List<TState> states = [start];
        Dictionary<string, int> numbers = new() { [keyOf(start)] = 0 };
        List<(string Step, int Next)[]> edges = [];
        while (edges.Count < states.Count)
        {
            if (states.Count > mostStates)
                return null;
            edges.Add([.. successors(states[edges.Count]).Select(each => (each.Step, NumberOf(each.Next)))]);
        }

        var sources = edges.SelectMany((all, from) => all.Select(edge => (edge.Next, from)))
            .ToLookup(edge => edge.Next);
        int?[] distances = [.. states.Select(state => isGoal(state) ? 0 : (int?)null)];
        Queue<int> open = new(Enumerable.Range(0, states.Count).Where(state => distances[state] == 0));
        while (open.TryDequeue(out int state))
        {
            foreach (var (_, from) in sources[state].Where(edge => distances[edge.from] is null))
            {
                distances[from] = distances[state] + 1;
                open.Enqueue(from);
            }
        }
        return new(edges, distances);

        int NumberOf(TState state)
        {
            string key = keyOf(state);
            if (numbers.TryAdd(key, states.Count))
                states.Add(state);
            return numbers[key];
        }
    }
}
