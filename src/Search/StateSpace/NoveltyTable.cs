using System.Numerics;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// For each class of states: the atoms that have been seen, and for each atom those that have been seen beside it. Each
/// such set is a row of one table, by hash. A collision only makes a state seem less novel, which delays it.
/// </summary>
internal sealed class NoveltyTable(GroundTask task)
{
    private const int MostWords = 1 << 22;

    private readonly ulong[] rows = new ulong[
        task.StateWords * Math.Max(1, Math.Min(MostWords / task.StateWords, 4L * task.Atoms.Length * task.Atoms.Length))];

    public long Work { get; private set; }

    /// <summary>
    /// 1 if a state has an atom that is new in its class, 2 if it has a new pair, and else 3. Only pairs with an atom
    /// that the parent lacks are looked at.
    /// </summary>
    public int Measure(ReadOnlySpan<ulong> state, ReadOnlySpan<ulong> parent, (int, int) kind)
    {
        ulong salt = Mix(((ulong)kind.Item1 << 32) + (ulong)kind.Item2 + 1);
        bool hasNewPair = false;
        for (int word = 0; word < state.Length; word++)
        {
            for (ulong news = state[word] & ~parent[word]; news != 0; news &= news - 1)
                hasNewPair |= See(salt + 1 + (ulong)((word << 6) + BitOperations.TrailingZeroCount(news)), state);
        }
        return See(salt, state) ? 1 : hasNewPair ? 2 : 3;
    }

    private static ulong Mix(ulong key) => (key ^ (key >> 31)) * 0x9E3779B97F4A7C15;

    /// <summary>Returns whether the row lacked any of the atoms.</summary>
    private bool See(ulong key, ReadOnlySpan<ulong> state)
    {
        int number = (int)((Mix(Mix(key)) >> 32) * (ulong)(rows.Length / state.Length) >> 32);
        var row = rows.AsSpan(number * state.Length, state.Length);
        ulong news = 0;
        for (int word = 0; word < row.Length; word++)
        {
            news |= state[word] & ~row[word];
            row[word] |= state[word];
        }
        Work += 15 + row.Length;
        return news != 0;
    }
}
