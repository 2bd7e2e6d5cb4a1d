namespace BlocksPlanner.Search.Places;

/// <summary>
/// Builds the target level by level, and sets aside whatever is in the way. That is short where places are many or
/// blocks few, and quadratic at worst. Under a ceiling it may get stuck.
/// </summary>
internal sealed class Digging
{
    private const int PlacesConsidered = 32, MostShiftsPerBlock = 60;

    private readonly Stacks stacks;
    private readonly (int Block, int Place, int Height)[] order;
    private readonly int[] ranks;

    private Digging(Layout layout, int[][] target)
    {
        (stacks, ranks) = (new Stacks(layout), new int[layout.Problem.Count + 1]);
        var slots = target.SelectMany((tower, place) => tower.Select((block, height) => (block, place, height)));
        order = [.. slots];
        foreach (var (rank, slot) in order.Index())
            ranks[slot.Block] = rank;
    }

    /// <summary>Null if it gets stuck, or would take so many shifts or more.</summary>
    public static List<Shift>? Plan(Layout layout, int[][] target, int? giveUpAt) =>
        new Digging(layout, target).Run(giveUpAt ?? (MostShiftsPerBlock * layout.Problem.Count) + 1);

    private List<Shift>? Run(int giveUpAt)
    {
        foreach (var (block, site, height) in order)
        {
            if (stacks[site].ElementAtOrDefault(height) == block)
                continue;
            while (stacks[site].Count > height && !stacks.HasOverflowed)
                SetAside(site, avoid: stacks.PlaceOf(block));
            while (stacks[stacks.PlaceOf(block)][^1] != block && !stacks.HasOverflowed)
                SetAside(stacks.PlaceOf(block), avoid: site);
            if (stacks.HasOverflowed || stacks.Shifts.Count >= giveUpAt)
                return null;
            stacks.Shift(stacks.PlaceOf(block), site);
        }
        return stacks.Shifts;
    }

    /// <summary>
    /// Puts a top block on the one that is needed soonest after it, so that it need not be set aside again.
    /// </summary>
    private void SetAside(int from, int avoid)
    {
        int rank = ranks[stacks[from][^1]], best = -1;
        (bool, int) leastHarm = (true, int.MaxValue);
        for (int step = 1; step < stacks.Count && (step <= PlacesConsidered || leastHarm.Item1); step++)
        {
            int place = (from + step) % stacks.Count;
            int harm = stacks[place] is not [.., int top] ? ranks.Length
                : ranks[top] > rank ? ranks[top]
                : (3 * ranks.Length) - ranks[top];
            if (place != avoid && (!stacks.HasRoom(place), harm).CompareTo(leastHarm) < 0)
                (best, leastHarm) = (place, (!stacks.HasRoom(place), harm));
        }
        stacks.Shift(from, best);
    }
}
