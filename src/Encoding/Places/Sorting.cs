namespace BlocksPlanner.Encodings.Places;

/// <summary>
/// Reaches any state on m ≥ 3 places in about n logₘ₋₁ n shifts: heaps all blocks on place 0, sorts the heap, and deals
/// the other stacks off its top. It needs room above the stacks.
/// </summary>
internal sealed class Sorting
{
    private readonly Stacks stacks;
    private readonly int[] ranks;

    private Sorting(Layout layout) => (stacks, ranks) = (new Stacks(layout), new int[layout.Problem.Count + 1]);

    /// <summary>Null if a ceiling is in the way.</summary>
    public static List<Shift>? Plan(Layout layout, int[][] target) => new Sorting(layout).Run(target);

    private List<Shift>? Run(int[][] target)
    {
        int[] heap = [.. target.SelectMany((tower, place) => place == 0 ? tower : tower.Reverse())];
        foreach (var (rank, block) in heap.Index())
            ranks[block] = rank;
        for (int place = 1; place < stacks.Count; place++)
        {
            while (stacks[place].Count > 0)
                stacks.Shift(place, 0);
        }
        if (heap.Length > 0)
            Sort(from: 0, to: 0, 0, heap.Length);
        for (int place = stacks.Count - 1; place > 0; place--)
            Array.ForEach(target[place], _ => stacks.Shift(0, place));
        return stacks.HasOverflowed ? null : stacks.Shifts;
    }

    /// <summary>
    /// Radix sort: the blocks of these ranks, on top of one place, end in order on another or the same. Each other
    /// place takes one range of ranks, and the lowest goes to where all will end.
    /// </summary>
    private void Sort(int from, int to, int lowest, int end)
    {
        if (end - lowest == 1)
        {
            stacks.Shift(from, to);
            return;
        }
        int[] buckets =
        [
            .. Enumerable
                .Range(to, stacks.Count)
                .Select(place => place % stacks.Count)
                .Where(place => place != from)
                .Take(end - lowest),
        ];
        int width = (end - lowest + buckets.Length - 1) / buckets.Length;
        for (int rank = lowest; rank < end; rank++)
            stacks.Shift(from, buckets[(ranks[stacks[from][^1]] - lowest) / width]);
        for (int first = lowest; first < end; first += width)
            Sort(buckets[(first - lowest) / width], to, first, Math.Min(end, first + width));
    }
}
