namespace BlocksPlanner.Search.Places;

/// <summary>
/// The cheapest way for one block through a plan of all the others, by dynamic programming (after Feillet, Parragh and
/// Tricoire). Invariant: for each place and each level up to its height, <c>routes</c> has the cheapest way for the
/// block to be there now. It can leave a level only while that is the top, and must have left before the block under it
/// does.
/// </summary>
internal sealed class Routing(Layout layout, SeededRandom random)
{
    /// <summary>The block goes to a place before the shift of that index. An earlier hop of −1 is its start.</summary>
    private readonly record struct Hop(int Earlier, int Time, int Place);

    private readonly record struct Route(int Cost, int LastHop);

    /// <summary>A hop costs this and a little noise, so that routes of equally many hops are drawn at random.</summary>
    private const int HopCost = 1 << 12, NoiseMask = (1 << 9) - 1;

    private static readonly Route None = new(int.MaxValue / 2, -1);

    private readonly Route[][] routes = [.. Enumerable.Repeat<Route[]>([], layout.Count)];
    private readonly List<Hop> hops = [];

    /// <summary>
    /// The height of each place without the block: before the plan, and when that has been followed, after it.
    /// </summary>
    public int[] Heights { get; } = new int[layout.Count];

    /// <summary>Follows a plan, with the block starting at a level of a place, and free to go to some places.</summary>
    public void Follow(ReadOnlySpan<Shift> plan, int start, int level, ReadOnlySpan<int> places)
    {
        hops.Clear();
        foreach (int place in places)
        {
            if (routes[place] is [])
                routes[place] = new Route[Math.Min(layout.Problem.Count, layout.Ceilings[place]) + 1];
            routes[place].AsSpan(0, Heights[place] + 1).Fill(None);
        }
        routes[start][level] = new Route(0, -1);
        for (int time = 0; ; time++)
        {
            HopAt(time, places);
            if (time == plan.Length)
                return;
            int to = plan[time].To, height = ++Heights[to];
            Heights[plan[time].From]--;
            if (routes[to] is not [] and var there)
                there.AsSpan(height < layout.Ceilings[to] ? height..(height + 1) : 0..(height + 1)).Fill(None);
        }
    }

    /// <summary>What it costs to end at a level of one of those places; null if the block cannot.</summary>
    public int? CostTo(int place, int level) =>
        routes[place][level].Cost < None.Cost ? routes[place][level].Cost : null;

    /// <summary>Writes the plan with the block's own shifts in it.</summary>
    public void Merge(ReadOnlySpan<Shift> plan, int block, int start, (int Place, int Level) end, List<Shift> merged)
    {
        merged.Clear();
        int time = plan.Length;
        for (int hop = routes[end.Place][end.Level].LastHop; hop >= 0 || time > 0;)
        {
            if (hop < 0 || hops[hop].Time < time)
            {
                merged.Add(plan[--time]);
                continue;
            }
            var (earlier, _, place) = hops[hop];
            merged.Add(new Shift(block, earlier < 0 ? start : hops[earlier].Place, place));
            hop = earlier;
        }
        merged.Reverse();
    }

    private void HopAt(int time, ReadOnlySpan<int> places)
    {
        var best = None;
        foreach (int place in places)
        {
            if (routes[place][Heights[place]].Cost < best.Cost)
                best = routes[place][Heights[place]];
        }
        if (best.Cost == None.Cost)
            return;
        foreach (int place in places)
        {
            ref var top = ref routes[place][Heights[place]];
            if (top.Cost <= best.Cost + HopCost || Heights[place] >= layout.Ceilings[place])
                continue;
            int cost = best.Cost + HopCost + (int)(random.Next() & NoiseMask);
            if (cost >= top.Cost)
                continue;
            top = new Route(cost, hops.Count);
            hops.Add(new Hop(best.LastHop, time, place));
        }
    }
}
