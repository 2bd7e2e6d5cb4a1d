namespace BlocksPlanner.Search.Places;

/// <summary>
/// Decides whether a problem on a limited table has a plan, and finds one without a search. With three places or more,
/// any state that fits and leaves the frozen blocks alone can be reached, as <see cref="Swapping"/> shows by doing it.
/// Needs a goal without conflicts.
/// </summary>
internal sealed class LimitedTable
{
    private readonly int[][]? target;

    public LimitedTable(Problem problem)
    {
        Layout = new Layout(problem);
        if ((Impossibility = FindFrozenObstacle(out var goal)) is not null)
            return;
        var packing = new Packing(Layout, goal);
        if (packing is { Target: null, IsSettled: true })
            Impossibility = new(ExplainLackOfRoom(goal));
        else if (Layout.Count > 2)
            target = packing.Target;
        else if ((target = Pour()) is null)
            Impossibility = new(
                Layout.Count == 1
                    ? "with one place no block can move, and the goal does not hold at the start"
                    : "with two places blocks can only be poured from one stack onto the other, and that never meets "
                        + "the goal"
            );
    }

    public Layout Layout { get; }

    /// <summary>
    /// Why there is no plan; null if there is one, or if fitting the goal under the ceilings is too hard to tell.
    /// </summary>
    public Impossibility? Impossibility { get; }

    private Problem Problem => Layout.Problem;

    /// <summary>
    /// A valid plan, usually not a shortest one; or null if none is known, or it would be too long to hold.
    /// </summary>
    public List<Shift>? FindPlan()
    {
        if (target is null)
            return null;
        if (Layout.Count <= 2)
            return new Stacks(Layout).Reshape(target).Shifts;
        if (Sorting.Plan(Layout, target) is { } sorted)
            return Digging.Plan(Layout, target, sorted.Count) ?? sorted;
        var partitioned = Partitioning.Plan(Layout, target);
        return Digging.Plan(Layout, target, partitioned?.Count)
            ?? Swapping.Plan(Layout, target, partitioned?.Count)
            ?? partitioned;
    }

    private Impossibility? FindFrozenObstacle(out Goal goal)
    {
        goal = Layout.Count > 1 ? Tower.WithFrozenBlocks(Layout) : Problem.Goal;
        if (
            GoalConflicts.Find(
                Problem with
                {
                    Goal = goal,
                    Places = Problem.Places ?? NamedPlaces.Of(NamedPlaces.Numbered(Layout.Count), Layout.Start),
                }
            )
            is null
        )
            return null;
        var frozen = goal.Placements.Skip(Problem.Goal.Placements.Count).Select(each => Problem.Mention(each.Block));
        return new(
            $"the table has room for only {Words.Count(Layout.FreeSlots, "more block")}, "
            + $"so {Words.List(frozen)} can never move, which rules out the goal"
        );
    }

    private string ExplainLackOfRoom(Goal goal)
    {
        var towers = Tower.AllOf(goal);
        int needed = Math.Max(towers.Count(tower => tower.Starts), towers.Count(tower => tower.Ends));
        if (needed > Layout.Count)
            return $"the goal needs {needed} stacks, and the table has {Words.Count(Layout.Count, "place")}";
        if (
            towers.Find(tower =>
                tower.Members.Length > (tower.Place < 0 ? Layout.Ceilings.Max() : Layout.Ceilings[tower.Place])
            ) is
            { } tall
        )
            return $"the goal needs a stack of {tall.Members.Length} on {Problem.Mention(tall.Members[0])}, which is "
                + "above max-height";
        return "the goal needs more room than there is: no choice of places fits all its towers";
    }

    /// <summary>
    /// Two stacks laid top to top make a row whose order no move changes: a state is just where the row is split, and
    /// each goal allows a range of splits. Returns the state at the nearest split that all allow, or null.
    /// </summary>
    private int[][]? Pour()
    {
        var (goal, count, left) = (Problem.Goal, Problem.Count, Layout.Start[0]);
        int[] row = [Blocks.Nothing, .. left, .. (Layout.Start.ElementAtOrDefault(1) ?? []).Reverse(), Blocks.Nothing];

        // The blocks at 1…split are in the left stack.
        int lowest = Math.Max(0, count - Layout.Ceilings.ElementAtOrDefault(1)),
            highest = Math.Min(count, Layout.Ceilings[0]);
        for (int at = 1; at <= count; at++)
        {
            var (support, place) = (goal.SupportOf(row[at]), goal.PlaceOf(row[at]));
            if (place == 0 || (support != Blocks.Anywhere && support != row[at + 1]))
                lowest = Math.Max(lowest, at);
            if (place == 1 || (support != Blocks.Anywhere && support != row[at - 1]))
                highest = Math.Min(highest, at - 1);
            if (goal.MustBeClear(row[at]))
                (lowest, highest) = (Math.Max(lowest, at - 1), Math.Min(highest, at));
        }
        if (lowest > highest)
            return null;
        int split = Math.Clamp(left.Length, lowest, highest) + 1;
        return [row[1..split], [.. row[split..^1].Reverse()]];
    }
}
