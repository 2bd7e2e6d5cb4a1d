namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// When the search pauses for local search, and for how long: ever more rarely, for about a tenth of its time. It goes
/// by conflicts, so a run is the same on every machine, and an easy formula is solved before it pays for any.
/// </summary>
internal sealed class WalkSchedule
{
    private const int FirstInterval = 300, WorkPerConflict = 600;

    private long conflicts, walks;

    public bool IsDue => conflicts >= FirstInterval * (1 + (walks * walks));

    public void NoteConflict() => conflicts++;

    /// <summary>Returns the work that the walk may do.</summary>
    public long Start()
    {
        long work = WorkPerConflict * conflicts;
        (conflicts, walks) = (0, walks + 1);
        return work;
    }
}
