using System.Runtime.InteropServices;

namespace BlocksPlanner.Search.Holding;

/// <summary>
/// A schedule under way, for one choice of the blocks to hold. Only taking a block to hold it can be a mistake, as no
/// other event leaves an arm busy. Invariant: all such other events that can happen have happened.
/// </summary>
internal sealed class ArmState(ArmEvents events)
{
    private enum Stage : byte
    {
        Done,
        Start,
        Held,
        Parked,
    }

    private readonly State initial = events.Initial, final = events.Final;
    private readonly Stage[] stages = new Stage[events.Problem.Count + 1];

    /// <summary>For each initial stack, the highest block that is still there.</summary>
    private readonly int[] tops = new int[events.Initial.Stacks.Count];
    private readonly List<int> held = [];
    private readonly Stack<int> toAdvance = [];
    private readonly List<(int Block, Stage From, Stage To)> trail = [];
    private BitSet toHold;
    private int unfinished;

    /// <summary>The number of steps so far, to which <see cref="Undo"/> can return.</summary>
    public int Time => trail.Count;

    /// <summary>The steps ever taken, as a measure of time that is the same on every run.</summary>
    public long Work { get; private set; }

    public bool HasFreeArm => held.Count < events.ArmCount;

    public bool IsFinished => unfinished == held.Count && held.TrueForAll(events.MayEndHeld);

    /// <summary>Tells apart the states that have a free arm.</summary>
    public ReadOnlySpan<char> Key => MemoryMarshal.Cast<int, char>(tops);

    public IReadOnlyList<int> Held => held;

    public bool IsDone(int block) => stages[block] == Stage.Done;

    public void Restart(BitSet blocksToHold)
    {
        (toHold, unfinished) = (blocksToHold, events.Movers.Length);
        Work += unfinished;
        held.Clear();
        trail.Clear();
        toAdvance.Clear();
        for (int stack = 0; stack < tops.Length; stack++)
            tops[stack] = initial.Stacks[stack][^1];
        foreach (int block in events.Movers)
        {
            stages[block] = events.StartsHeld(block) ? Stage.Held : Stage.Start;
            if (events.StartsHeld(block))
                held.Add(block);
            toAdvance.Push(block);
        }
        foreach (int block in held.FindAll(block => !toHold.Contains(block)))
            Step(block, IsReady(block) ? Stage.Done : Stage.Parked);
        Propagate();
    }

    public bool IsAtStart(int block) => stages[block] == Stage.Start;

    /// <summary>The top of an initial stack, if it is a block to hold; or else <see cref="Blocks.Nothing"/>.</summary>
    public int ChoiceIn(int stack) =>
        IsAtStart(tops[stack]) && toHold.Contains(tops[stack]) ? tops[stack] : Blocks.Nothing;

    /// <summary>Whether holding a block would fill the last arm, with nothing to put down and more to do.</summary>
    public bool WouldJam(int block)
    {
        Work++;
        if (held.Count + 1 < events.ArmCount || unfinished == events.ArmCount)
            return false;
        return stages[final.CoverOf(initial.SupportOf(block).OrNothing)] != Stage.Held;
    }

    public void Hold(int block)
    {
        Step(block, Stage.Held);
        Propagate();
    }

    public void Undo(int time)
    {
        toAdvance.Clear();
        for (; trail.Count > time; trail.RemoveAt(trail.Count - 1))
        {
            var (block, from, to) = trail[^1];
            Change(block, to, from);
            if (from == Stage.Start)
                tops[initial.StackOf(block)] = block;
        }
    }

    public IEnumerable<Move> Moves()
    {
        foreach (var (block, from, to) in trail)
        {
            if (from != Stage.Held)
                yield return new(block, from == Stage.Start ? initial.SupportOf(block) : Support.Table, Support.Hand);
            if (to != Stage.Held)
                yield return new(block, Support.Hand, to == Stage.Done ? final.SupportOf(block) : Support.Table);
        }
    }

    private void Propagate()
    {
        for (int index = held.Count - 1; index >= 0 && !HasFreeArm; index--)
            Advance(held[index]);
        while (HasFreeArm && toAdvance.TryPop(out int block))
            Advance(block);
    }

    private void Advance(int block)
    {
        var stage = stages[block];
        if (stage == Stage.Done || (stage == Stage.Start && tops[initial.StackOf(block)] != block))
            return;
        if (IsReady(block))
            Step(block, Stage.Done);
        else if (stage == Stage.Start && !toHold.Contains(block) && initial.SupportOf(block).IsBlock)
            Step(block, Stage.Parked);
    }

    private bool IsReady(int block) =>
        stages[events.BaseOf(block)] == Stage.Done
        && stages[events.OccupantOf(block)] != Stage.Start
        && !(events.MayEndHeld(block) && toHold.Contains(block));

    private void Step(int block, Stage to)
    {
        var from = stages[block];
        Work++;
        trail.Add((block, from, to));
        Change(block, from, to);
        if (to == Stage.Done)
            toAdvance.Push(final.CoverOf(block));
        if (from != Stage.Start)
            return;
        int under = tops[initial.StackOf(block)] = initial.SupportOf(block).OrNothing;
        toAdvance.Push(under);
        toAdvance.Push(final.CoverOf(under));
    }

    private void Change(int block, Stage from, Stage to)
    {
        stages[block] = to;
        unfinished += (from == Stage.Done ? 1 : 0) - (to == Stage.Done ? 1 : 0);
        if (from == Stage.Held)
            held.Remove(block);
        if (to == Stage.Held)
            held.Add(block);
    }
}
