namespace BlocksPlanner.Search.Places;

/// <summary>
/// Reaches any state on three or more places: heaps all blocks on place 0, sorts the heap, and deals the other stacks
/// off its top. It needs room above the stacks.
/// </summary>
internal static class Sorting
{
    /// <summary>Null if a ceiling is in the way.</summary>
    public static List<Shift>? Plan(Layout layout, int[][] target)
    {
        int[] heap = [.. target.SelectMany((tower, place) => place == 0 ? tower : tower.Reverse())];
        if (heap.Length > layout.Ceilings[0])
            return null;
        var stacks = new Stacks(layout);
        for (int place = 1; place < stacks.Count; place++)
            stacks.Pour(place, 0, stacks[place].Count);
        new RadixSort(stacks).Run(heap, from: 0, to: 0, [.. Enumerable.Range(0, stacks.Count)]);
        for (int place = stacks.Count - 1; place > 0; place--)
            stacks.Pour(0, place, target[place].Length);
        return stacks.HasOverflowed ? null : stacks.Shifts;
    }
}
