namespace BlocksPlanner.World;

/// <summary>Blocks are the numbers 1…n.</summary>
internal static class Blocks
{
    /// <summary>What covers a clear block.</summary>
    public const int Nothing = 0;

    /// <summary>The named place of a block that has none, or may have any.</summary>
    public const int Anywhere = -1;

    public static IEnumerable<int> UpTo(int count) => Enumerable.Range(1, count);

    /// <summary>Blocks that stand on one another in a ring, each on the next, or null if there are none.</summary>
    public static List<int>? FindRing(IReadOnlyList<Support> supports)
    {
        var reachedFrom = new int[supports.Count];
        for (int start = 1; start < supports.Count; start++)
        {
            int block = start;
            for (; block != Nothing && reachedFrom[block] == 0; block = supports[block].OrNothing)
                reachedFrom[block] = start;
            if (block == Nothing || reachedFrom[block] != start)
                continue;

            List<int> ring = [block];
            for (int next = supports[block].Block; next != block; next = supports[next].Block)
                ring.Add(next);
            return ring;
        }
        return null;
    }
}
