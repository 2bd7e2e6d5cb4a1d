using System.Runtime.CompilerServices;

namespace BlocksPlanner.Search.Places;

/// <summary>
/// A few stacks on their way to a target, as a value that is cheap to copy. Blocks are numbered as the target has them,
/// place by place from the bottom up. A block is <i>loose</i> until it stands there for good, and only loose ones move.
/// Invariant: a place holds the target's blocks before <c>Next</c>, and on those its loose blocks.
/// </summary>
internal struct BeamState
{
    public const int MostBlocks = 64, MostPlaces = 24, None = byte.MaxValue;

    /// <summary>For a loose block: its place, the loose block under it, and how many loose ones are.</summary>
    public ByBlock PlaceOf, Under, Level;

    /// <summary>
    /// For a place: its top loose block, how many are loose, the block that it needs next, and the first that is not
    /// its own. It is complete when the last two are equal.
    /// </summary>
    public ByPlace<byte> Top, Loose, Next, End;

    /// <summary>For a place, how many more blocks fit. An estimate may let it fall below 0.</summary>
    public ByPlace<sbyte> Room;

    [InlineArray(MostBlocks)]
    public struct ByBlock
    {
        private byte first;
    }

    [InlineArray(MostPlaces)]
    public struct ByPlace<T>
    {
        private T first;
    }

    /// <summary>Needs the same blocks in both states, and the most that each place holds.</summary>
    public BeamState(int[][] start, int[][] target, int[] ceilings)
    {
        int[] blocks = [.. target.SelectMany(stack => stack)];
        Places = start.Length;
        for (int place = 0, first = 0; place < Places; first = End[place++])
        {
            (Top[place], Next[place], End[place]) = (None, (byte)first, (byte)(first + target[place].Length));
            Room[place] = (sbyte)Math.Min(ceilings[place], blocks.Length);
            foreach (int block in start[place])
                Put(Array.IndexOf(blocks, block), place);
        }
    }

    public int Places { get; }

    public int LooseCount { get; private set; }

    /// <summary>Equal for equal states that began as one.</summary>
    public ulong Hash { get; private set; }

    /// <summary>Whether a block that is put on a place now stays there for good.</summary>
    public readonly bool Awaits(int place, int block) =>
        Next[place] == block && Loose[place] == 0 && block < End[place];

    /// <summary>How many blocks stand on a loose one.</summary>
    public readonly int Covering(int block) => Loose[PlaceOf[block]] - Level[block] - 1;

    public void Shift(int from, int to)
    {
        int block = Top[from];
        Hash ^= KeyOf(block);
        (Top[from], LooseCount) = (Under[block], LooseCount - 1);
        Loose[from]--;
        Room[from]++;
        Put(block, to);
    }

    /// <summary>Puts blocks where they stay for good while any can be, and adds those shifts to a list.</summary>
    public void Settle(List<Shift>? shifts = null)
    {
        for (int place = 0, idle = 0; idle < Places; place = place + 1 < Places ? place + 1 : 0, idle++)
        {
            for (int block; Awaits(place, block = Next[place]) && Top[PlaceOf[block]] == block; idle = 0)
            {
                shifts?.Add(new Shift(block, PlaceOf[block], place));
                Shift(PlaceOf[block], place);
            }
        }
    }

    private void Put(int block, int place)
    {
        Room[place]--;
        if (Awaits(place, block))
        {
            Next[place]++;
            return;
        }
        (PlaceOf[block], Under[block], Level[block]) = ((byte)place, Top[place], Loose[place]++);
        (Top[place], LooseCount) = ((byte)block, LooseCount + 1);
        Hash ^= KeyOf(block);
    }

    private readonly ulong KeyOf(int block)
    {
        ulong key = (ulong)(1 + block + (PlaceOf[block] << 8) + (Level[block] << 16)) * 0x9E3779B97F4A7C15;
        return (key ^ (key >> 29)) * 0xBF58476D1CE4E5B9;
    }
}
