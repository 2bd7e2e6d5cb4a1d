namespace BlocksPlanner.Tests.Support;

/// <summary>The reference for named places and ceilings. A state is a string for each place, of its blocks.</summary>
internal static class BreadthFirstOnPlaces
{
    public static int? ShortestLength(Problem problem)
    {
        string[] start =
        [
            .. Enumerable.Repeat(
                "",
                Math.Min(problem.MaxStacks ?? problem.Count, problem.Places is null ? problem.Count : int.MaxValue)
            ),
        ];
        foreach (var (index, stack) in problem.Initial.Stacks.Index())
            start[problem.Places?.OfInitialStacks[index] ?? index] = string.Concat(stack.Select(Letter));
        HashSet<string> seen = [Key(start)];
        Queue<(string[], int)> queue = new([(start, 0)]);
        while (queue.TryDequeue(out var entry))
        {
            var (state, distance) = entry;
            if (Meets(problem.Goal, state))
                return distance;
            foreach (string[] next in Successors(problem, state).Where(next => seen.Add(Key(next))))
                queue.Enqueue((next, distance + 1));
        }
        return null;

        string Key(string[] state) =>
            string.Join(' ', problem.Places is null ? state.Order(StringComparer.Ordinal) : state.AsEnumerable());
    }

    private static char Letter(int block) => (char)('A' + block);

    private static bool Meets(Goal goal, string[] state) =>
        goal.Placements.All(each =>
            state.Any(stack => (Letter(0) + stack).Contains($"{Letter(each.Support.Number)}{Letter(each.Block)}"))
        )
        && goal.Clear.All(block => state.Any(stack => stack.EndsWith(Letter(block))))
        && goal.Locations.All(each => state[each.Place].Contains(Letter(each.Block)));

    private static IEnumerable<string[]> Successors(Problem problem, string[] state) =>
        from source in Enumerable.Range(0, state.Length)
        from target in Enumerable.Range(0, state.Length)
        where source != target && state[source] != "" && state[target].Length < problem.CeilingOf(target)
        select state
            .Select(
                (stack, place) =>
                    place == source ? stack[..^1]
                    : place == target ? stack + state[source][^1]
                    : stack
            )
            .ToArray();
}
