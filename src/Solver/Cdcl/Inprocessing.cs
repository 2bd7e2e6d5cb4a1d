namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// When the search pauses for other work, and for how long. Effort is counted in propagations, so a run is the same on
/// every machine, and an easy formula is solved before it pays for any of this.
/// </summary>
internal sealed class Inprocessing
{
    private static readonly double VivifyingShare = Tune.D("VIV", 0.1), WalkPerConflict = Tune.D("WALK", 300), SearchBeforeElimination = Tune.D("ELIM", 0.3), EliminationWork = Tune.D("EW", 30);
    private static readonly int FirstWalk = (int)Tune.D("FW", 300);

    private long vivifiedUpTo, walkedUpTo, walks;

    /// <summary>Whether the formula is whole. Only then are variables eliminated, and phases searched for.</summary>
    public bool IsSealed { get; set; }

    public bool HasEliminated { get; private set; }

    /// <summary>Whether the clauses have been vivified since some were last forgotten.</summary>
    public bool HasVivified { get; set; }

    public bool IsEliminationDue(long propagations, int words) =>
        IsSealed && !HasEliminated && propagations > 5000 + (SearchBeforeElimination * words);

    public long StartElimination(int words)
    {
        HasEliminated = true;
        return (long)(EliminationWork * words);
    }

    public bool IsWalkDue(long conflicts) => IsSealed && WalkPerConflict > 0 && conflicts - walkedUpTo >= FirstWalk * (1 + (walks * walks));

    /// <summary>Returns the work that it may do.</summary>
    public long StartWalk(long conflicts)
    {
        long work = (long)(WalkPerConflict * (conflicts - walkedUpTo));
        (walkedUpTo, walks) = (conflicts, walks + 1);
        return work;
    }

    /// <summary>Returns the count of propagations at which it is to stop.</summary>
    public long StartVivifying(long propagations)
    {
        long end = propagations + (long)(VivifyingShare * (propagations - vivifiedUpTo));
        (vivifiedUpTo, HasVivified) = (propagations, true);
        return end;
    }
}
