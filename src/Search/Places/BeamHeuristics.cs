using System.Numerics;

namespace BlocksPlanner.Search.Places;

/// <summary>
/// Two guesses at how many more shifts will set a block aside, rather than put it where it stays. Neither is a bound.
/// One sees who waits for whom and nothing of the room, and the other sees the room but plays greedily.
/// </summary>
internal sealed class BeamHeuristics
{
    /// <summary>By loose block: those on it; and those that must leave before it can be put where it stays.</summary>
    private readonly ulong[] above = new ulong[BeamState.MostBlocks], awaited = new ulong[BeamState.MostBlocks];

    /// <summary>By loose block: its place in the target, and how many blocks it waits for.</summary>
    private readonly int[] homes = new int[BeamState.MostBlocks], waits = new int[BeamState.MostBlocks];

    /// <summary>In the units of <see cref="LocalSearch"/>.</summary>
    public long Work { get; private set; }

    /// <summary>On an unlimited table: a feedback vertex set of the waiting blocks, chosen greedily.</summary>
    public int Deadlocks(in BeamState state)
    {
        ulong rest = FindWaits(state);
        int count = state.LooseCount - BitOperations.PopCount(rest);
        while (rest != 0)
        {
            ulong before = rest, fewest = ulong.MaxValue;
            for (ulong each = rest; each != 0; each &= each - 1, Work++)
            {
                int block = BitOperations.TrailingZeroCount(each);
                ulong blockers = awaited[block] & rest;
                if (blockers == 0)
                    rest &= ~(1UL << block);
                else if (BitOperations.PopCount(blockers) < BitOperations.PopCount(fewest))
                    fewest = blockers;
            }
            if (rest == before)
                (count, rest) = (count + BitOperations.PopCount(fewest), rest & ~fewest);
        }
        return count;
    }

    /// <summary>
    /// Digs out one block after another, the easiest first. Where there is no room it goes above a ceiling, and counts
    /// one more. Needs three places.
    /// </summary>
    public int Rollout(BeamState state)
    {
        FindWaits(state);
        int count = 0;
        while (state.LooseCount > 0)
        {
            int home = Easiest(state), block = state.Next[home];
            while (state.Loose[home] > 0 || state.Covering(block) > 0)
            {
                int source = state.PlaceOf[block];
                bool digs =
                    state.Loose[home] == 0
                    || (state.Covering(block) > 0 && waits[state.Top[source]] >= waits[state.Top[home]]);
                int from = digs ? source : home, top = state.Top[from], to = homes[top];
                if (!state.Awaits(to, top))
                {
                    to = LeastHarmful(state, top, home, source);
                    count += state.Room[to] > 0 ? 1 : 2;
                }
                state.Shift(from, to);
            }
            state.Shift(state.PlaceOf[block], home);
        }
        return count;
    }

    /// <summary>Returns the loose blocks that do not wait for themselves.</summary>
    private ulong FindWaits(in BeamState state)
    {
        Span<ulong> looseIn = stackalloc ulong[BeamState.MostPlaces];
        for (int place = 0; place < state.Places; place++)
        {
            for (int block = state.Top[place]; block != BeamState.None; block = state.Under[block])
                (above[block], looseIn[place]) = (looseIn[place], looseIn[place] | (1UL << block));
        }
        ulong free = 0;
        for (int place = 0; place < state.Places; place++)
        {
            ulong blockers = looseIn[place];
            for (int block = state.Next[place]; block < state.End[place]; blockers |= 1UL << block++)
            {
                free |= ~blockers & (1UL << block);
                awaited[block] = blockers |= above[block];
                (homes[block], waits[block]) = (place, BitOperations.PopCount(blockers));
            }
        }
        Work += 20 + (2 * (state.Places + state.LooseCount));
        return free;
    }

    /// <summary>The place whose next block has the fewest in its way.</summary>
    private int Easiest(in BeamState state)
    {
        int best = 0, least = int.MaxValue;
        for (int place = 0; place < state.Places; place++, Work++)
        {
            int block = state.Next[place];
            if (block == state.End[place])
                continue;
            int blockers = state.Loose[place] + (state.PlaceOf[block] == place ? 0 : state.Covering(block));
            if ((blockers * BeamState.MostBlocks) + waits[block] is var cost && cost < least)
                (best, least) = (place, cost);
        }
        return best;
    }

    /// <summary>
    /// The min-max rule of block relocation: the place that is needed soonest after the block leaves, or else the one
    /// that is needed last.
    /// </summary>
    private int LeastHarmful(in BeamState state, int block, int avoid, int alsoAvoid)
    {
        const int Never = BeamState.MostBlocks;
        int best = 0, least = int.MaxValue;
        for (int place = 0; place < state.Places; place++, Work += 3)
        {
            if (place == avoid || place == alsoAvoid)
                continue;
            int needed = state.Next[place] < state.End[place] ? waits[state.Next[place]] : Never;
            bool deadlocks = homes[block] == place;
            for (int other = state.Top[place]; other != BeamState.None; other = state.Under[other], Work++)
            {
                needed = Math.Min(needed, waits[other]);
                deadlocks |= homes[other] == homes[block] && other < block;
            }
            int harm =
                deadlocks ? (5 * Never) - needed
                : needed < waits[block] ? (3 * Never) - needed
                : needed;
            if ((harm += 6 * Never * Math.Max(0, 1 - state.Room[place])) < least)
                (best, least) = (place, harm);
        }
        return best;
    }
}
