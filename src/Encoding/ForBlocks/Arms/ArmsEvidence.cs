using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Holding;

namespace BlocksPlanner.Encodings.ForBlocks.Arms;

/// <summary>
/// Checks an arms certificate. The evidence names cliques and stuck sets; this confirms each on the stacks themselves,
/// and builds its clauses. It tries every way to hold a stuck set, and shares no code with the planner's scheduler.
/// </summary>
internal sealed class ArmsEvidence
{
    /// <summary>Where a block is. A state has one of these for each.</summary>
    private const char Start = 's', Held = 'h', Parked = 'p', Done = 'd';

    private const int StatesPerLookAtMemory = 4096;

    private readonly ArmEvents events;
    private readonly ICoreChecker checker;
    private readonly ParkingClauses clauses;

    public ArmsEvidence(ArmEvents events, ICoreChecker checker)
    {
        (this.events, this.checker, clauses) = (events, checker, new ParkingClauses(events, checker));
        checker.Bound = events.SureCost;
        foreach (var (term, weight) in clauses.Terms(events.ParkingCostOf))
            checker.AddTerm(term, weight);
    }

    public Dictionary<string, Action<List<int>>> Steps => new() { ["clique"] = CountClique, ["stuck"] = AddStuck };

    private void CountClique(List<int> blocks)
    {
        RequireHoldable(blocks);
        checker.Require(blocks.Count > events.ArmCount, "a clique has no more blocks than there are arms");
        foreach (int block in blocks)
            checker.Require(blocks.TrueForAll(events.AwaitedBy(block)), $"block {block} does not wait for the others");
        long weight = checker.Spend(blocks.ConvertAll(block => clauses.Parked(block).Variable));
        checker.Bound += weight * (blocks.Count - events.ArmCount);
        foreach (var term in clauses.AddClique(blocks))
            checker.AddTerm(term, weight);
    }

    private void AddStuck(List<int> blocks)
    {
        RequireHoldable(blocks);
        checker.Require(!CanHold([.. blocks]), "these blocks are not stuck: the arms can hold them all");
        clauses.AddStuck(blocks);
    }

    private void RequireHoldable(List<int> blocks) =>
        checker.Require(
            blocks.TrueForAll(clauses.IsHoldable) && blocks.Distinct().Count() == blocks.Count,
            "a block is named twice, or is not one that could be parked"
        );

    private bool CanHold(HashSet<int> toHold)
    {
        char[] first = [.. Enumerable.Repeat(Done, events.Problem.Count + 1)];
        foreach (int block in events.Movers)
            first[block] = !events.StartsHeld(block) ? Start : toHold.Contains(block) ? Held : Parked;
        HashSet<string> seen = [];
        for (Stack<char[]> open = new([first]); open.TryPop(out char[]? state);)
        {
            MakeHarmlessMoves(state, toHold);
            if (events.Movers.All(block => state[block] == Done || (state[block] == Held && events.MayEndHeld(block))))
                return true;
            if (state.AsSpan().Count(Held) >= events.ArmCount || !seen.Add(new string(state)))
                continue;
            if (seen.Count % StatesPerLookAtMemory == 0)
                checker.RequireRoomFor(seen.Count * (1 + (2.0 * state.Length / PlanEncoding.BytesPerClause)));
            foreach (int block in toHold.Where(block => CanPick(state, block)))
                open.Push([.. state.AsSpan(0, block), Held, .. state.AsSpan(block + 1)]);
        }
        return false;
    }

    /// <summary>Those that leave no further arm busy. Making one at once rules out no schedule.</summary>
    private void MakeHarmlessMoves(char[] state, HashSet<int> toHold)
    {
        for (bool moved = true; moved;)
        {
            moved = false;
            bool hasFreeArm = state.AsSpan().Count(Held) < events.ArmCount;
            foreach (int block in events.Movers)
            {
                if (hasFreeArm && CanPick(state, block) && !toHold.Contains(block))
                    (state[block], moved) = (Parked, true);
                bool isAtHand = state[block] == Held ? !events.MayEndHeld(block) : state[block] == Parked && hasFreeArm;
                if (isAtHand && state[events.BaseOf(block)] == Done && state[events.OccupantOf(block)] != Start)
                    (state[block], moved) = (Done, true);
            }
        }
    }

    private bool CanPick(char[] state, int block) =>
        state[block] == Start && state[events.Initial.CoverOf(block)] != Start;
}
