using System.Numerics;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Numbers states in the order in which they are first seen. They lie packed in pages, which never move; a hash table
/// with open addressing holds each one's number plus 1, and is at most half full.
/// </summary>
internal sealed class StateTable(int words)
{
    private const int MostStates = 1 << 29;

    private readonly int pageShift = Math.Max(0, 13 - BitOperations.Log2((uint)words));
    private readonly List<ulong[]> pages = [];
    private int[] slots = new int[64];

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int number] => At(number);

    /// <summary>The number of a state, or −1.</summary>
    public int Find(ReadOnlySpan<ulong> state) => slots[SlotOf(state)] - 1;

    /// <summary>Returns whether the state is new.</summary>
    public bool Add(ReadOnlySpan<ulong> state, out int number)
    {
        ref int slot = ref slots[SlotOf(state)];
        number = slot - 1;
        if (slot != 0)
            return false;
        if (Count == MostStates)
            throw new InsufficientMemoryException("The states have outgrown their table.");

        if (Count >> pageShift == pages.Count)
            pages.Add(new ulong[words << pageShift]);
        state.CopyTo(At(number = Count));
        slot = ++Count;
        if (2 * Count > slots.Length)
            Grow();
        return true;
    }

    private Span<ulong> At(int number) =>
        pages[number >> pageShift].AsSpan((number & ((1 << pageShift) - 1)) * words, words);

    private int SlotOf(ReadOnlySpan<ulong> state)
    {
        ulong hash = 0;
        foreach (ulong word in state)
            hash = (hash ^ word ^ (hash >> 29) ^ (word >> 32)) * 0x9E3779B97F4A7C15;
        int slot = (int)(hash >> 33) & (slots.Length - 1);
        while (slots[slot] != 0 && !state.SequenceEqual(At(slots[slot] - 1)))
            slot = (slot + 1) & (slots.Length - 1);
        return slot;
    }

    private void Grow()
    {
        slots = new int[2 * slots.Length];
        for (int number = 0; number < Count; number++)
            slots[SlotOf(At(number))] = number + 1;
    }
}
