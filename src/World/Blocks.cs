namespace BlocksPlanner.World;

/// <summary>
/// Blocks are the numbers 1…n, and the table is 0. A support stays a plain number because it is used as one: it indexes
/// arrays, it is the j of <c>p_i_on_j</c>, and the binary encoding spells it in bits.
/// </summary>
internal static class Blocks
{
    public const int Table = 0;

    /// <summary>What covers a clear block.</summary>
    public const int Nothing = 0;

    /// <summary>The support of a block that the goal leaves free.</summary>
    public const int Anywhere = -1;

    /// <summary>The support of a block that is half way through a move. No search meets it; PDDL plans do.</summary>
    public const int Hand = -2;

    public static IEnumerable<int> UpTo(int count) => Enumerable.Range(1, count);

    /// <summary>Blocks that stand on one another in a ring, each on the next, or null if there are none.</summary>
    public static List<int>? FindRing(IReadOnlyList<int> supports)
    {
        var reachedFrom = new int[supports.Count];
        for (int start = 1; start < supports.Count; start++)
        {
            int block = start;
            for (; block > Table && reachedFrom[block] == 0; block = supports[block])
                reachedFrom[block] = start;
            if (block <= Table || reachedFrom[block] != start)
                continue;

            List<int> ring = [block];
            for (int next = supports[block]; next != block; next = supports[next])
                ring.Add(next);
            return ring;
        }
        return null;
    }
}
