namespace BlocksPlanner.Search.Places;

/// <summary>
/// Sorts the top of a stack with the help of m ≥ 3 places, in about n logₘ₋₁ n shifts. Each place but the one that the
/// blocks end on needs room for all of them but one.
/// </summary>
internal sealed class RadixSort(Stacks stacks)
{
    private readonly Dictionary<int, int> ranks = [];

    /// <summary>These blocks, on top of one of the places, end in this order on another or the same.</summary>
    public void Run(ReadOnlySpan<int> order, int from, int to, int[] places)
    {
        for (int rank = 0; rank < order.Length; rank++)
            ranks[order[rank]] = rank;
        if (order.Length > 0)
            Sort(from, lowest: 0, order.Length, [to, .. places.Where(place => place != to)]);
    }

    /// <summary>Each other place takes one range of ranks. The lowest goes to the first, where all will end.</summary>
    private void Sort(int from, int lowest, int end, int[] places)
    {
        if (end - lowest == 1)
        {
            stacks.Shift(from, places[0]);
            return;
        }
        int[] buckets = [.. places.Where(place => place != from).Take(end - lowest)];
        int width = (end - lowest + buckets.Length - 1) / buckets.Length;
        for (int rank = lowest; rank < end; rank++)
            stacks.Shift(from, buckets[(ranks[stacks[from][^1]] - lowest) / width]);
        for (int first = lowest; first < end; first += width)
            Sort(buckets[(first - lowest) / width], first, Math.Min(end, first + width), places);
    }
}
