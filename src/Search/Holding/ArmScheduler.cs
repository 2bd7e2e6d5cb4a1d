namespace BlocksPlanner.Search.Holding;

/// <summary>
/// Decides whether some blocks can all be held, by depth-first search over which to take next. If they cannot, they are
/// <em>stuck</em>. A choice is never revised once all that has been taken since is put down again: that state is
/// further on, and has no fewer free arms.
/// </summary>
internal sealed class ArmScheduler(ArmEvents events, CancellationToken cancellation)
{
    /// <summary>A state with a free arm: its place in the guide, the block last taken, and the stacks tried.</summary>
    private record struct Choice(int Time, int Hint, int Block = Blocks.Nothing, int Turn = 0);

    /// <summary>In characters of keys. Forgetting states only costs time.</summary>
    private const int MostRemembered = 20_000_000, Overhead = 30;

    private readonly ArmState state = new(events);
    private readonly Stack<Choice> choices = [];
    private readonly HashSet<string> seen = [];

    /// <summary>The blocks taken since the last state that cannot be revised. A failure rests on these alone.</summary>
    private BitSet tried;
    private int furthestHint;

    /// <summary>Blocks in an order in which they were held before, which is tried first.</summary>
    public int[] Guide { get; set; } = [];

    /// <summary>The blocks in the arms where the last search got furthest in the guide, and the next.</summary>
    public List<int> Bottleneck { get; } = [];

    public long Work => state.Work;

    /// <summary>Whether there is a schedule; or null, if so much work does not tell.</summary>
    public bool? CanHold(BitSet blocks, long budget = long.MaxValue)
    {
        long start = Work;
        state.Restart(blocks);
        choices.Clear();
        furthestHint = -1;
        do
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            if (state.IsFinished)
                return true;
            if (Work - start > budget)
                return null;
            Enter();
        } while (TakeNext());
        return false;
    }

    /// <summary>After a failure: stuck blocks, of which none can be left out.</summary>
    public int[] FindStuck(SeededRandom random)
    {
        var stuck = tried;
        foreach (int block in random.Shuffled(stuck.ToArray()))
        {
            if (!stuck.Contains(block))
                continue;
            stuck.Remove(block);
            if (CanHold(stuck) == false)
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

    /// <summary>Drops the choices that the state makes final, and opens one if it is new and has a free arm.</summary>
    private void Enter()
    {
        int hint = Follow(choices.TryPeek(out var parent) ? parent.Hint : 0);
        if (hint > furthestHint)
            NoteBottleneck(hint);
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
            choices.Push(new Choice(state.Time, hint));
    }

    private void NoteBottleneck(int hint)
    {
        furthestHint = hint;
        Bottleneck.Clear();
        Bottleneck.AddRange(state.Held);
        if (hint < Guide.Length)
            Bottleneck.Add(Guide[hint]);
    }

    /// <summary>The first entry of the guide that is still to be picked.</summary>
    private int Follow(int hint)
    {
        while (hint < Guide.Length && !state.IsAtStart(Guide[hint]))
            hint++;
        return hint;
    }

    /// <summary>Holds the next block of the latest choice that has one left. Returns false if none has.</summary>
    private bool TakeNext()
    {
        int stacks = events.Initial.Stacks.Count;
        while (choices.TryPop(out var choice))
        {
            state.Undo(choice.Time);
            int first = choice.Hint < Guide.Length ? events.Initial.StackOf(Guide[choice.Hint]) : 0;
            for (int turn = choice.Turn; turn < stacks; turn++)
            {
                int block = state.ChoiceIn(first + turn - (first + turn < stacks ? 0 : stacks));
                if (block == Blocks.Nothing)
                    continue;
                tried.Add(block);
                if (state.WouldJam(block))
                    continue;
                choices.Push(choice with { Block = block, Turn = turn + 1 });
                state.Hold(block);
                return true;
            }
        }
        return false;
    }
}
