namespace BlocksPlanner.Search.Places;

/// <summary>
/// Plans a stretch of a plan anew by <see cref="BeamSearch"/>, forwards or backwards. A beam judges the first moves
/// better than the last, so one direction mends what the other has left. The beam widens as the work adds up.
/// </summary>
internal sealed class Replanning(Layout layout, SeededRandom random)
{
    private const int LongestStretch = 128, Narrowest = 4, Widest = 2000, RunsPerWidth = 4;

    private readonly BeamSearch beam = new(random);
    private int runs;
    private long copying;

    public long Work => beam.Work + copying;

    /// <summary>A plan that is no longer and has the same end, or null. Needs three places.</summary>
    public List<Shift>? Vary(List<Shift> plan, CancellationToken cancellation)
    {
        var (first, count) = ChooseStretch(plan);
        copying += 10L * (plan.Count + layout.Count + layout.Problem.Count);
        var stretch = plan.GetRange(first, count);
        var moved = stretch.Select(shift => shift.Block).ToHashSet();
        int[] places =
        [
            .. PlacesOf(stretch).Union(random.Shuffled(Enumerable.Range(0, layout.Count))).Take(BeamState.MostPlaces),
        ];
        var stacks = new Stacks(layout);
        int[][] start = StateAfter(plan.Take(first)), end = StateAfter(stretch);
        int[] room = [.. places.Select((place, at) => layout.Ceilings[place] - stacks[place].Count + end[at].Length)];

        bool isBackward = random.Below(2) == 0;
        var target = isBackward ? start : end;
        int width = Math.Min(Widest, Narrowest + (runs++ / RunsPerWidth));
        var state = new BeamState(isBackward ? end : start, target, room);
        if (beam.Run(state, width, count, cancellation) is not { } found)
            return null;
        int[] blocks = [.. target.SelectMany(stack => stack)];
        var shifts = found.Select(shift => new Shift(blocks[shift.Block], places[shift.From], places[shift.To]));
        if (isBackward)
            shifts = shifts.Reverse().Select(shift => shift with { From = shift.To, To = shift.From });
        return [.. plan.Take(first), .. shifts, .. plan.Skip(first + count)];

        // The blocks that the stretch leaves alone are at the bottom all along.
        int[][] StateAfter(IEnumerable<Shift> more)
        {
            foreach (var shift in more)
                stacks.Shift(shift.From, shift.To);
            return [.. places.Select(place => stacks[place].Where(moved.Contains).ToArray())];
        }
    }

    /// <summary>Often the whole plan or one of its ends, as far as a beam's state holds that.</summary>
    private (int First, int Count) ChooseStretch(List<Shift> plan)
    {
        int reach = Math.Min(plan.Count, LongestStretch), count = Math.Min(reach, (reach / 3) + random.Below(reach));
        int first = Math.Clamp(random.Below(plan.Count + count) - count, 0, plan.Count - count);
        while (!Fits(plan.GetRange(first, count)))
            count -= 1 + (count / 8);
        return (first, count);
    }

    private static bool Fits(List<Shift> stretch) =>
        stretch.DistinctBy(shift => shift.Block).Count() <= BeamState.MostBlocks
        && PlacesOf(stretch).Count() <= BeamState.MostPlaces;

    private static IEnumerable<int> PlacesOf(List<Shift> stretch) =>
        stretch.Select(shift => shift.From).Union(stretch.Select(shift => shift.To));
}
