namespace BlocksPlanner.Tests.Support;

/// <summary>
/// The reference for small problems: plain search over states, which shares no code with the planner.
/// </summary>
internal static class BreadthFirst
{
    /// <summary>The fewest moves, or null if there is no plan. A state is a string of each block's support.</summary>
    public static int? ShortestLength(Problem problem)
    {
        string start = string.Concat(problem.Initial.CopySupports().Select(support => (char)support.Number));
        Dictionary<string, int> distances = new() { [start] = 0 };
        Queue<string> queue = new([start]);
        while (queue.TryDequeue(out string? state))
        {
            if (
                problem.Goal.Placements.All(goal => state[goal.Block] == goal.Support)
                && problem.Goal.Clear.All(block => IsClear(state, block))
            )
                return distances[state];
            foreach (string next in Successors(state, problem.MaxStacks ?? int.MaxValue))
            {
                if (distances.TryAdd(next, distances[state] + 1))
                    queue.Enqueue(next);
            }
        }
        return null;
    }

    private static bool IsClear(string state, int block) => !state.AsSpan(1).Contains((char)block);

    private static IEnumerable<string> Successors(string state, int maxStacks)
    {
        int[] clear = [.. Enumerable.Range(1, state.Length - 1).Where(block => IsClear(state, block))];
        return from block in clear
               from to in clear.Length < maxStacks ? clear.Append(0) : clear
               where to != block
               select state[..block] + (char)to + state[(block + 1)..];
    }
}
