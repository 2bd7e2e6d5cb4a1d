using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// While the blocker, another literal of the clause, is true, the clause need not be read. A binary clause is never
/// read at all: its blocker is all that is left of it, and its offset is stored complemented to say so.
/// </summary>
internal readonly record struct Watch(Literal Blocker, int Clause);

/// <summary>
/// A list of watches for each literal. They share a few pages, which never move: with an array each, the garbage
/// collector took a third of the time on a planning formula. Invariant: a list's room is 0 or a power of two.
/// </summary>
internal sealed class WatchLists
{
    private const int FirstPage = 256, FullPage = 1 << 16;

    /// <summary>By the logarithm of their size, the places that lists have outgrown.</summary>
    private readonly Stack<(int Page, int Start)>?[] vacated = new Stack<(int, int)>?[32];

    private Header[] lists = [];
    private Watch[][] pages = [new Watch[FirstPage]];
    private int pageCount = 1, openPage, used;

    internal struct Header
    {
        public int Page, Start, Count, Room;
    }

    public ref Header this[Literal literal] => ref lists[literal.Code];

    public ref Watch FirstOf(in Header list) => ref pages[list.Page][list.Start];

    /// <summary>Asks the processor to load a list that will soon be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(Literal literal)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref FirstOf(lists[literal.Code])));
    }

    public void Reserve(int capacity) => Array.Resize(ref lists, 2 * capacity);

    public void Clear()
    {
        foreach (ref var list in lists.AsSpan())
            list.Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(Literal watched, Watch watch)
    {
        ref var list = ref lists[watched.Code];
        if (list.Count == list.Room)
            Grow(ref list);
        pages[list.Page][list.Start + list.Count++] = watch;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(ref Header list)
    {
        int room = Math.Max(2, 2 * list.Room);
        var (page, start) = FindRoom(room);
        pages[list.Page].AsSpan(list.Start, list.Count).CopyTo(pages[page].AsSpan(start));
        if (list.Room > 0)
            (vacated[BitOperations.Log2((uint)list.Room)] ??= []).Push((list.Page, list.Start));
        (list.Page, list.Start, list.Room) = (page, start, room);
    }

    private (int Page, int Start) FindRoom(int size)
    {
        if (vacated[BitOperations.Log2((uint)size)] is { Count: > 0 } places)
            return places.Pop();
        int nextSize = Math.Min(FullPage, 2 * pages[openPage].Length);
        if (size > nextSize / 8)
            return (AddPage(size), 0);
        if (used + size > pages[openPage].Length)
            (openPage, used) = (AddPage(nextSize), 0);
        return (openPage, (used += size) - size);
    }

    private int AddPage(int size)
    {
        if (pageCount == pages.Length)
            Array.Resize(ref pages, 2 * pageCount);
        pages[pageCount] = GC.AllocateUninitializedArray<Watch>(size);
        return pageCount++;
    }
}
