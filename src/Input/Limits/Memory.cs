namespace BlocksPlanner.Input;

/// <summary>How much memory there is to work with, and whether it is running out.</summary>
internal static class Memory
{
    /// <summary>However low a limit is, a small problem can be read and its first plan printed.</summary>
    private const long LeastHeap = 8 << 20;

    /// <summary>Code that has yet to be paged in, stacks, and the collector's own lists.</summary>
    private const long Reserve = 6 << 20;

    /// <summary>In the machine, or allowed to its container. A tab is not told, and may well be on a phone.</summary>
    private static readonly long Installed =
        OperatingSystem.IsBrowser() ? 1L << 30 : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private static readonly Lock Gate = new();
    private static bool isConfined;

    /// <summary>Whether no other program shares the heap. A library must not limit that of its host.</summary>
    public static bool OwnsProcess { get; set; }

    /// <summary>What an <see cref="OutOfMemoryException"/> means.</summary>
    public static string RanOut { get; private set; } = "memory ran out";

    /// <summary>
    /// What is safe to use under <c>ulimit -v</c>; else null. The collector then has a small range of addresses, and
    /// near its end it crashes instead of throwing.
    /// </summary>
    public static long? AddressSpace { get; } =
        GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long range and > 0 && range < Installed
            ? range / 2
            : null;

    public static long Budget(long? limit) => Math.Min(limit ?? long.MaxValue, AddressSpace ?? (Installed / 4 * 3));

    public static string Reached(long limit) => $"the memory limit of {Amounts.OfBytes(limit)} was reached";

    /// <summary>
    /// Makes a limit hold for all that the process does from here on: the collector works harder near it, and a tenth
    /// above it an allocation fails. That tenth lets a <see cref="Watchdog"/> end most searches first.
    /// </summary>
    public static void Confine(long? limit)
    {
        lock (Gate)
        {
            if (!OwnsProcess || isConfined || limit is not { } bytes || bytes >= Budget(null))
                return;
            Collect();
            long heap = GC.GetGCMemoryInfo().TotalCommittedBytes;
            long outside = Math.Max(0, Environment.WorkingSet - heap) + Reserve;
            long most = Math.Max(heap + LeastHeap, bytes + (bytes / 10) - outside);
            AppContext.SetData("GCHeapHardLimit", (ulong)most);
            GC.RefreshMemoryLimit();
            (isConfined, RanOut) = (true, Reached(bytes));
        }
    }

    /// <summary>Whether live memory is close to a limit. The margin lets an array grow between two calls.</summary>
    public static bool IsNear(long limit)
    {
        try
        {
            if (Environment.WorkingSet < limit * 0.85)
                return false;
            Collect();
            return Environment.WorkingSet >= limit * 0.7;
        }
        catch (OutOfMemoryException)
        {
            return true;
        }
    }

    private static void Collect() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
