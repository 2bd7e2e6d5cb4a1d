using System.Numerics;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// The times of some blocks, kept by the stacks of one state, so that the waiting graph need not be built. The blocks
/// <em>linked</em> to a block are those that are, in this state, above something that it is above in the other.
/// Invariant: <c>latestAbove</c> has for each block the latest time of those above it here.
/// </summary>
internal sealed class StackTimes
{
    public const double None = double.NegativeInfinity;

    /// <summary>By block, its position in this state's row and in the other's.</summary>
    private readonly int[] here, there;

    /// <summary>By position here. A row lists the stacks from the bottom up, with an empty entry before each.</summary>
    private readonly int[] row, positionThere;
    private readonly double[] times;

    /// <summary>By position there, so that all that is under a block lies side by side.</summary>
    private readonly int[] bottoms, positionHere;
    private readonly double[] latestAbove;

    /// <param name="state">This state.</param>
    /// <param name="other">The other one.</param>
    /// <param name="isLeftOut">Blocks that get no time, and are above a block that they are above in both.</param>
    public StackTimes(State state, State other, Predicate<int> isLeftOut)
    {
        int[] otherRow = RowOf(other);
        (here, there) = (PositionsIn(row = RowOf(state)), PositionsIn(otherRow));
        positionThere = Array.ConvertAll(row, block => there[block]);
        positionHere = Array.ConvertAll(otherRow, block => here[block]);
        times = Array.ConvertAll(row, _ => None);
        latestAbove = Array.ConvertAll(otherRow, _ => None);
        bottoms = new int[otherRow.Length];
        for (int at = 1; at < otherRow.Length; at++)
            bottoms[at] = otherRow[at - 1] == Blocks.Nothing ? at : bottoms[at - 1];

        int[] RowOf(State of) =>
            [
                .. of.Stacks.SelectMany(stack => stack.Where(block => !isLeftOut(block)).Prepend(Blocks.Nothing)),
                Blocks.Nothing,
            ];

        int[] PositionsIn(int[] blocks)
        {
            var positions = new int[state.Count + 1];
            foreach (var (at, block) in blocks.Index())
                positions[block] = at;
            return positions;
        }
    }

    public double this[int block]
    {
        get => times[here[block]];
        set
        {
            int at = here[block];
            times[at] = value;
            for (; row[at - 1] != Blocks.Nothing; at--)
            {
                double latest = double.MaxNative(times[at], latestAbove[positionThere[at]]);
                if (latestAbove[positionThere[at - 1]] == latest)
                    break;
                latestAbove[positionThere[at - 1]] = latest;
            }
        }
    }

    /// <summary>The latest time of those linked to a block.</summary>
    public double LatestLinkedTo(int block)
    {
        var under = latestAbove.AsSpan(bottoms[there[block]]..there[block]);
        var (latest, wide) = (None, new Vector<double>(None));
        for (; under.Length >= Vector<double>.Count; under = under[Vector<double>.Count..])
            wide = Vector.MaxNative(wide, new Vector<double>(under));
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            latest = double.MaxNative(latest, wide[lane]);
        foreach (double time in under)
            latest = double.MaxNative(latest, time);
        return latest;
    }

    /// <summary>
    /// Finds those linked to a block whose time is this or later. Returns how many, or −1 if they do not fit, or
    /// weigh more than the budget.
    /// </summary>
    public int FindLinkedTo(int block, double time, Span<int> found, double[] weights, double budget)
    {
        int count = 0, end = there[block];
        for (int under = bottoms[end]; under < end; under++)
        {
            if (latestAbove[under] < time)
                continue;
            for (int at = positionHere[under]; latestAbove[positionThere[at]] >= time;)
            {
                if (times[++at] < time || found[..count].Contains(row[at]))
                    continue;
                if (count == found.Length || (budget -= weights[row[at]]) < 0)
                    return -1;
                found[count++] = row[at];
            }
        }
        return count;
    }
}
