namespace BlocksPlanner.Planning.Plans;

internal static class Runs
{
    /// <summary>Cuts a sequence into runs of the given sizes.</summary>
    public static T[][] Split<T>(IEnumerable<T> items, int[] sizes)
    {
        T[] all = [.. items];
        int end = 0;
        return Array.ConvertAll(sizes, size => all[end..(end += size)]);
    }
}
