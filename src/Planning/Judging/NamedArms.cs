namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// Holds a plan to the arms that it names. The replay only counts arms, as they are all alike, and a step need not name
/// one.
/// </summary>
internal sealed class NamedArms(Problem problem)
{
    private readonly Dictionary<int, (int Time, int? Arm)> picks = [];
    private readonly int[] held = new int[problem.Arms?.Count ?? 0], lastPuts = new int[problem.Arms?.Count ?? 0];
    private int time;

    /// <summary>Why that arm cannot make a pick or a put, or null.</summary>
    public PlanFault? FindFault(Move half, int arm)
    {
        if (half.To.IsHand)
            return held[arm] == Blocks.Nothing ? null : new($"arm {arm + 1} holds {problem.Mention(held[arm])}");
        bool mayHoldIt = !picks.TryGetValue(half.Block, out var pick)
            || pick.Arm == arm
            || (pick.Arm is null && held[arm] == Blocks.Nothing && lastPuts[arm] < pick.Time);
        return mayHoldIt ? null : new($"arm {arm + 1} does not hold {problem.Mention(half.Block)}");
    }

    public void Record(Move half, int? arm)
    {
        time++;
        if (half.To.IsHand)
            picks[half.Block] = (time, arm);
        else if (picks.Remove(half.Block, out var pick) && (arm ??= pick.Arm) is { } emptied)
            lastPuts[emptied] = time;
        if (arm is { } used)
            held[used] = half.To.IsHand ? half.Block : Blocks.Nothing;
    }
}
