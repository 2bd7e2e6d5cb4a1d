namespace BlocksPlanner.Search.Holding;

/// <summary>
/// Decides whether some blocks can all be held, by depth-first search over which to take next. If they cannot, they are
/// <em>stuck</em>. A choice is never revised once all that has been taken since is put down again: that state is further
/// on, and has no fewer free arms.
/// </summary>
internal sealed class ArmScheduler(ArmEvents events, CancellationToken cancellation)
{
    /// <summary>A state with a free arm, the block last taken in it, and the stack at which to look for another.</summary>
    private record struct Choice(int Time, int Block = Blocks.Nothing, int NextStack = 0);

    /// <summary>In characters of keys. Forgetting states only costs time.</summary>
    private const int MostRemembered = 20_000_000, Overhead = 30;

    private readonly ArmState state = new(events);
    private readonly Stack<Choice> choices = [];
    private readonly HashSet<string> seen = [];

    /// <summary>The blocks taken since the last state that cannot be revised. A failure rests on these alone.</summary>
    private BitSet tried;

    public long Work => state.Work;

    /// <summary>Whether there is a schedule; or null, if so much work does not tell.</summary>
    public bool? CanHold(BitSet blocks, long budget = long.MaxValue)
    {
        long start = Work;
        state.Restart(blocks);
        choices.Clear();
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (state.IsFinished)
                return true;
            if (Work - start > budget)
                return null;
            Enter();
        } while (TakeNext());
        return false;
    }

    /// <summary>After a failure: stuck blocks, of which none can be left out as far as the budget tells.</summary>
    public int[] FindStuck(SeededRandom random, long budget = long.MaxValue)
    {
        var stuck = tried;
        foreach (int block in random.Shuffled(stuck.ToArray()))
        {
            if (!stuck.Contains(block))
                continue;
            stuck.Remove(block);
            if (CanHold(stuck, budget) == false)
                stuck = tried;
            else
                stuck.Add(block);
        }
        return stuck.ToArray();
    }

    /// <summary>After a success: the plan, in which the arms left over fetch blocks that gain by that.</summary>
    public List<Move> ReadPlan() =>
        [
            .. state.Moves(),
            .. events
                .Holdable.Where(block => state.IsDone(block) && events.FetchingGainOf(block) > 0)
                .OrderByDescending(events.FetchingGainOf)
                .Take(events.ArmCount - state.Held.Count)
                .Select(block => new Move(block, Support.Table, Support.Hand)),
        ];

    private void Enter()
    {
        while (choices.TryPeek(out var last) && state.IsDone(last.Block))
            choices.Pop();
        if (choices.Count == 0)
        {
            seen.Clear();
            tried = BitSet.Of(events.Problem.Count + 1, state.Held);
        }
        if ((long)seen.Count * (state.Key.Length + Overhead) > MostRemembered)
            seen.Clear();
        if (state.HasFreeArm && seen.GetAlternateLookup<ReadOnlySpan<char>>().Add(state.Key))
            choices.Push(new Choice(state.Time));
    }

    private bool TakeNext()
    {
        while (choices.TryPop(out var choice))
        {
            state.Undo(choice.Time);
            int stack = choice.NextStack, block = state.NextChoice(ref stack);
            for (; block != Blocks.Nothing; block = state.NextChoice(ref stack))
            {
                tried.Add(block);
                if (state.WouldJam(block))
                    continue;
                choices.Push(new Choice(choice.Time, block, stack));
                state.Hold(block);
                return true;
            }
        }
        return false;
    }
}
