namespace BlocksPlanner.Planning.Searching;

/// <summary>How much memory there is to work with, and whether it is running out.</summary>
internal static class Memory
{
    public const string RanOut = "memory ran out";

    /// <summary>
    /// What is safe to use under <c>ulimit -v</c>; else null. The collector then has a small range of addresses, and
    /// near its end it crashes instead of throwing.
    /// </summary>
    public static long? AddressSpace { get; } =
        GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long range and > 0 && range < Installed
            ? range / 2
            : null;

    /// <summary>In the machine, or allowed to its container.</summary>
    private static long Installed => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static long Budget(long? limit) => Math.Min(limit ?? long.MaxValue, AddressSpace ?? (Installed / 4 * 3));

    /// <summary>Leaves room for an array that grows between two looks. Garbage does not count.</summary>
    public static bool IsNear(long limit)
    {
        if (Environment.WorkingSet < limit * 0.85)
            return false;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet >= limit * 0.7;
    }
}
