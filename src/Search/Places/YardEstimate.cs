using System.Numerics;

namespace BlocksPlanner.Search.Places;

/// <summary>
/// Two guesses at how many more shifts will set a block aside, rather than put it where it stays. Neither is a bound.
/// One sees who waits for whom and nothing of the room, and the other sees the room but plays greedily.
/// </summary>
internal sealed class YardEstimate
{
    /// <summary>By loose block: those on it; and those that must leave before it can be put where it stays.</summary>
    private readonly ulong[] above = new ulong[Yard.MostBlocks], awaited = new ulong[Yard.MostBlocks];

    /// <summary>By loose block: its place in the target, and how many blocks it waits for.</summary>
    private readonly int[] homes = new int[Yard.MostBlocks], waits = new int[Yard.MostBlocks];

    /// <summary>In the units of <see cref="LocalSearch"/>.</summary>
    public long Work { get; private set; }

    /// <summary>On an unlimited table: a feedback vertex set of the waiting blocks, chosen greedily.</summary>
    public int Deadlocks(in Yard yard)
    {
        ulong rest = FindWaits(yard);
        int count = yard.LooseCount - BitOperations.PopCount(rest);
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
    public int Rollout(Yard yard)
    {
        FindWaits(yard);
        int count = 0;
        while (yard.LooseCount > 0)
        {
            int home = Easiest(yard), block = yard.Next[home];
            while (yard.Loose[home] > 0 || yard.Covering(block) > 0)
            {
                int source = yard.PlaceOf[block];
                bool digs =
                    yard.Loose[home] == 0
                    || (yard.Covering(block) > 0 && waits[yard.Top[source]] >= waits[yard.Top[home]]);
                int from = digs ? source : home, top = yard.Top[from], to = homes[top];
                if (!yard.Awaits(to, top))
                {
                    to = LeastHarmful(yard, top, home, source);
                    count += yard.Room[to] > 0 ? 1 : 2;
                }
                yard.Shift(from, to);
            }
            yard.Shift(yard.PlaceOf[block], home);
        }
        return count;
    }

    /// <summary>Returns the loose blocks that do not wait for themselves.</summary>
    private ulong FindWaits(in Yard yard)
    {
        Span<ulong> looseIn = stackalloc ulong[Yard.MostPlaces];
        for (int place = 0; place < yard.Places; place++)
        {
            for (int block = yard.Top[place]; block != Yard.None; block = yard.Under[block])
                (above[block], looseIn[place]) = (looseIn[place], looseIn[place] | (1UL << block));
        }
        ulong free = 0;
        for (int place = 0; place < yard.Places; place++)
        {
            ulong blockers = looseIn[place];
            for (int block = yard.Next[place]; block < yard.End[place]; blockers |= 1UL << block++)
            {
                free |= ~blockers & (1UL << block);
                awaited[block] = blockers |= above[block];
                (homes[block], waits[block]) = (place, BitOperations.PopCount(blockers));
            }
        }
        Work += 20 + (2 * (yard.Places + yard.LooseCount));
        return free;
    }

    /// <summary>The place whose next block has the fewest in its way.</summary>
    private int Easiest(in Yard yard)
    {
        int best = 0, least = int.MaxValue;
        for (int place = 0; place < yard.Places; place++, Work++)
        {
            int block = yard.Next[place];
            if (block == yard.End[place])
                continue;
            int blockers = yard.Loose[place] + (yard.PlaceOf[block] == place ? 0 : yard.Covering(block));
            if ((blockers * Yard.MostBlocks) + waits[block] is var cost && cost < least)
                (best, least) = (place, cost);
        }
        return best;
    }

    /// <summary>
    /// The min-max rule of block relocation: the place that is needed soonest after the block leaves, or else the one
    /// that is needed last.
    /// </summary>
    private int LeastHarmful(in Yard yard, int block, int avoid, int alsoAvoid)
    {
        const int Never = Yard.MostBlocks;
        int best = 0, least = int.MaxValue;
        for (int place = 0; place < yard.Places; place++, Work += 3)
        {
            if (place == avoid || place == alsoAvoid)
                continue;
            int needed = yard.Next[place] < yard.End[place] ? waits[yard.Next[place]] : Never;
            bool deadlocks = homes[block] == place;
            for (int other = yard.Top[place]; other != Yard.None; other = yard.Under[other], Work++)
            {
                needed = Math.Min(needed, waits[other]);
                deadlocks |= homes[other] == homes[block] && other < block;
            }
            int harm =
                deadlocks ? (5 * Never) - needed
                : needed < waits[block] ? (3 * Never) - needed
                : needed;
            if ((harm += 6 * Never * Math.Max(0, 1 - yard.Room[place])) < least)
                (best, least) = (place, harm);
        }
        return best;
    }
}
