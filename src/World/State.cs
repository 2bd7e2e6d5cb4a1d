using System.Diagnostics;

namespace BlocksPlanner.World;

/// <summary>An arrangement of blocks. Invariant: each block is in exactly one stack, and no stack is empty.</summary>
internal sealed class State
{
    private readonly Support[] supports;
    private readonly int[] covers, stackNumbers, heights;

    /// <param name="stacks">Each from the table upwards; together they hold 1…n once each.</param>
    public State(IEnumerable<int[]> stacks)
    {
        Stacks = [.. stacks.Where(stack => stack.Length > 0)];
        Count = Stacks.Sum(stack => stack.Length);
        supports = new Support[Count + 1];
        covers = new int[Count + 1];
        stackNumbers = new int[Count + 1];
        heights = new int[Count + 1];
        foreach (var (number, stack) in Stacks.Index())
        {
            foreach (var (height, block) in stack.Index())
            {
                stackNumbers[block] = number;
                heights[block] = height;
                if (height == 0)
                    continue;
                supports[block] = stack[height - 1];
                covers[stack[height - 1]] = block;
            }
        }
    }

    public int Count { get; }

    public IReadOnlyList<int[]> Stacks { get; }

    /// <param name="supports">What each block stands on; entry 0 is unused.</param>
    public static State FromSupports(IReadOnlyList<Support> supports)
    {
        int count = supports.Count - 1;
        var covers = new int[count + 1];
        foreach (int block in Blocks.UpTo(count))
            covers[supports[block].OrNothing] = block;

        var state = new State(Blocks.UpTo(count).Where(block => supports[block].IsTable).Select(StackOn));
        Debug.Assert(state.Count == count, "Every block reaches the table.");
        return state;

        int[] StackOn(int bottom)
        {
            List<int> stack = [];
            for (int block = bottom; block != Blocks.Nothing; block = covers[block])
                stack.Add(block);
            return [.. stack];
        }
    }

    public Support SupportOf(int block) => supports[block];

    public int CoverOf(int block) => covers[block];

    /// <summary>The index in <see cref="Stacks"/> of the stack that holds a block.</summary>
    public int StackOf(int block) => stackNumbers[block];

    /// <summary>How many blocks are under a block.</summary>
    public int HeightOf(int block) => heights[block];

    public Support[] CopySupports() => [.. supports];
}
