using System.Numerics;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Which atoms, and pairs of atoms, have been seen in each class of states. It is one table of bits, by hash. A collision
/// only makes a state seem less novel, which delays it and loses nothing.
/// </summary>
internal sealed class NoveltyTable(GroundTask task)
{
    /// <summary>In a state of more true atoms, pairs are not worth their time.</summary>
    private const int MostAtomsForPairs = 400;

    private readonly int[] atoms = new int[task.Atoms.Length], news = new int[task.Atoms.Length];
    private readonly ulong[] seen =
        new ulong[Math.Clamp((long)task.Atoms.Length * task.Atoms.Length * 8, 1 << 10, 1 << 21)];

    public long Work { get; private set; }

    /// <summary>
    /// 1 if a state has an atom that is new in its class, 2 if it has a new pair, and else 3. Only pairs with an atom
    /// that the parent lacks are looked at.
    /// </summary>
    public int Measure(ReadOnlySpan<ulong> state, ReadOnlySpan<ulong> parent, (int, int) kind, bool isParentsKind)
    {
        var (count, newCount, width) = (0, 0, 3);
        for (int word = 0; word < state.Length; word++)
        {
            count = List(state[word], word, atoms, count);
            newCount = List(state[word] & ~parent[word], word, news, newCount);
        }
        ulong salt = Mix(((ulong)kind.Item1 << 32) + (ulong)kind.Item2 + 1);
        foreach (int atom in count <= MostAtomsForPairs ? news.AsSpan(0, newCount) : [])
        {
            foreach (int other in atoms.AsSpan(0, count))
                width = See(salt + ((ulong)(Math.Min(atom, other) + 1) << 32) + (ulong)Math.Max(atom, other)) ? 2 : width;
            Work += 2 * count;
        }
        foreach (int atom in isParentsKind ? news.AsSpan(0, newCount) : atoms.AsSpan(0, count))
            width = See(salt + (ulong)atom) ? 1 : width;
        Work += isParentsKind ? count : 2 * count;
        return width;
    }

    private static int List(ulong bits, int word, int[] list, int count)
    {
        for (; bits != 0; bits &= bits - 1)
            list[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
        return count;
    }

    private static ulong Mix(ulong key) => (key ^ (key >> 31)) * 0x9E3779B97F4A7C15;

    /// <summary>Returns whether it is new.</summary>
    private bool See(ulong key)
    {
        ulong hash = Mix(Mix(key));
        ref ulong word = ref seen[(hash >> 32) * (ulong)seen.Length >> 32];
        ulong old = word;
        return (word |= 1UL << (int)(hash >> 26)) != old;
    }
}
