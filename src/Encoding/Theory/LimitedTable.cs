namespace BlocksPlanner.Encodings.Theory;

/// <summary>
/// Decides whether a problem with <c>max-stacks</c> has a plan, and finds one without a search. With room for three
/// stacks, any state that fits can be reached from any other. Needs a goal without conflicts.
/// </summary>
internal static class LimitedTable
{
    /// <summary>Why there is no plan, or null if there is one.</summary>
    public static string? FindObstacle(Problem problem)
    {
        if (problem.MaxStacks is not { } limit)
            return null;
        if (TightestGoalState(problem).Stacks.Count is var needed && needed > limit)
            return $"the goal needs {needed} stacks, and max-stacks is {limit}";
        if (limit > 2 || Pour(problem) is { } moves && (limit == 2 || moves.Count == 0))
            return null;
        return limit == 1
            ? "with max-stacks 1 no block can move, and the goal does not hold at the start"
            : "with max-stacks 2 blocks can only be poured from one stack onto the other, "
                + "and that never meets the goal";
    }

    /// <summary>A valid plan, usually not a shortest one. Needs a problem that has one.</summary>
    public static List<Move> Plan(Problem problem, int limit) =>
        limit <= 2 && Pour(problem) is { } moves
            ? moves
            : Restacking.Plan(problem.Initial, TightestGoalState(problem), limit);

    /// <summary>
    /// A goal state with the fewest stacks. A tower that must stand on the table starts a stack, and one whose top must
    /// be clear ends one; so a start and an end pair up, and the towers that are free at both ends go in between.
    /// </summary>
    private static State TightestGoalState(Problem problem)
    {
        var goal = problem.Goal;
        var towers = goal.Towers()
            .ToLookup(tower => (Starts: goal.SupportOf(tower[0]) == Blocks.Table, Ends: goal.MustBeClear(tower[^1])));
        int[][] starts = [.. towers[(true, false)]], ends = [.. towers[(false, true)]];
        var paired = Enumerable
            .Range(0, Math.Max(1, Math.Max(starts.Length, ends.Length)))
            .Select(
                int[] (index) =>
                    [
                        .. starts.ElementAtOrDefault(index) ?? [],
                        .. index == 0 ? towers[(false, false)].SelectMany(tower => tower) : [],
                        .. ends.ElementAtOrDefault(index) ?? [],
                    ]
            );
        return new State(towers[(true, true)].Concat(paired));
    }

    /// <summary>
    /// Two stacks laid top to top make a row whose order no move changes: a state is just where the row is split, and
    /// each goal allows a range of splits. Returns the moves to the nearest split that all allow, or null.
    /// </summary>
    private static List<Move>? Pour(Problem problem)
    {
        int[] left = problem.Initial.Stacks.ElementAtOrDefault(0) ?? [],
            right = problem.Initial.Stacks.ElementAtOrDefault(1) ?? [];
        int[] row = [Blocks.Table, .. left, .. right.Reverse(), Blocks.Table];

        // The blocks at 1…split are in the left stack.
        int lowest = 0, highest = problem.Count;
        for (int at = 1; at <= problem.Count; at++)
        {
            int wanted = problem.Goal.SupportOf(row[at]);
            if (wanted != Blocks.Anywhere && wanted != row[at + 1])
                lowest = Math.Max(lowest, at);
            if (wanted != Blocks.Anywhere && wanted != row[at - 1])
                highest = Math.Min(highest, at - 1);
            if (problem.Goal.MustBeClear(row[at]))
                (lowest, highest) = (Math.Max(lowest, at - 1), Math.Min(highest, at));
        }
        if (lowest > highest)
            return null;

        List<Move> moves = [];
        for (int at = left.Length; at > highest; at--)
            moves.Add(new Move(row[at], row[at - 1], row[at + 1]));
        for (int at = left.Length + 1; at <= lowest; at++)
            moves.Add(new Move(row[at], row[at + 1], row[at - 1]));
        return moves;
    }
}
