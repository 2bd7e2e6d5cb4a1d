namespace BlocksPlanner.Search.Places;

/// <summary>
/// The stacks of a plan being written. Invariant: <see cref="Shifts"/> leads here from the initial state.
/// </summary>
internal sealed class Stacks(Layout layout)
{
    private readonly List<int>[] stacks = Array.ConvertAll(layout.Start, stack => stack.ToList());
    private readonly int[] placeOf = [0, .. layout.Problem.AllBlocks.Select(layout.StartOf)];

    public List<Shift> Shifts { get; } = [];

    /// <summary>Whether some shift has gone above a ceiling, which makes the plan worthless.</summary>
    public bool HasOverflowed { get; private set; }

    public int Count => stacks.Length;

    /// <summary>To read, not to change.</summary>
    public List<int> this[int place] => stacks[place];

    public int PlaceOf(int block) => placeOf[block];

    public bool HasRoom(int place) => stacks[place].Count < layout.Ceilings[place];

    /// <summary>Two shifts of one block in a row are written as one.</summary>
    public void Shift(int from, int to)
    {
        int block = stacks[from][^1];
        stacks[from].RemoveAt(stacks[from].Count - 1);
        HasOverflowed |= !HasRoom(to);
        stacks[placeOf[block] = to].Add(block);
        if (Shifts is [.., var last] && last.Block == block)
        {
            Shifts.RemoveAt(Shifts.Count - 1);
            from = last.From;
        }
        if (from != to)
            Shifts.Add(new Shift(block, from, to));
    }

    /// <summary>Shifts so many blocks, which turns them over.</summary>
    public void Pour(int from, int to, int count)
    {
        for (; count > 0; count--)
            Shift(from, to);
    }

    /// <summary>Gives each place the height that it has in a state, whichever blocks that takes.</summary>
    public Stacks Reshape(int[][] target) => Reshape(Array.ConvertAll(target, tower => tower.Length));

    public Stacks Reshape(ReadOnlySpan<int> heights)
    {
        for (int from = 0, to = 0; from < Count; from++)
        {
            while (stacks[from].Count > heights[from])
            {
                while (stacks[to].Count >= heights[to])
                    to++;
                Shift(from, to);
            }
        }
        return this;
    }
}
