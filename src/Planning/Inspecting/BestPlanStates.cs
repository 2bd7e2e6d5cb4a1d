namespace BlocksPlanner.Planning.Inspecting;

/// <summary>
/// One uniform-cost search for all the first steps, for several arms on a limited table, which have no theory. Every
/// step can be undone at the same price, so the best plans are found again by walking back from the goal.
/// </summary>
internal static class PositionSearch
{
    /// <summary>Counting each block of each position: some hundreds of megabytes.</summary>
    private const int MostBlocks = 12_000_000;

    /// <summary>Needs a goal without conflicts, which the start does not meet.</summary>
    public static Distance<Move> Measure(Position start, CancellationToken cancellation)
    {
        Dictionary<string, decimal> costs = new() { [start.Key()] = 0 };
        PriorityQueue<Position, decimal> open = new([(start, 0)]);
        Stack<Position> ends = [];
        decimal best = Distance.Infinite;
        while (open.TryDequeue(out var position, out decimal cost) && cost <= best)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((long)costs.Count * start.Rules.Count > MostBlocks)
                throw new OperationCanceledException("The positions are too many.");
            if (cost > costs[position.Key()])
                continue;
            if (position.MeetsGoal())
            {
                best = cost;
                ends.Push(position);
                continue;
            }
            foreach (var (next, key, price) in Neighbours(position))
            {
                if (cost + price <= best && cost + price < costs.GetValueOrDefault(key, Distance.Infinite))
                    open.Enqueue(next, costs[key] = cost + price);
            }
        }

        HashSet<string> onBestPlans = [.. ends.Select(end => end.Key())];
        while (ends.TryPop(out var position))
        {
            cancellation.ThrowIfCancellationRequested();
            decimal cost = costs[position.Key()];
            foreach (var (before, key, price) in Neighbours(position))
            {
                if (costs.GetValueOrDefault(key, Distance.Infinite) + price == cost && onBestPlans.Add(key))
                    ends.Push(before);
            }
        }
        return new(best, step => start.After(step).Key() is var key && onBestPlans.Contains(key) && costs[key] == start.PriceOf(step));
    }

    private static IEnumerable<(Position Position, string Key, decimal Price)> Neighbours(Position position) =>
        from step in position.LegalMoves()
        let next = position.After(step)
        select (next, next.Key(), position.PriceOf(step));
}
