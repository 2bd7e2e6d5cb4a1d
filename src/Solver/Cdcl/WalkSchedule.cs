namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// When the search pauses for local search, and for how long: ever more rarely, for about a tenth of its time, and for
/// far less while the walks end far from a model, as they do on most structured formulas. It goes by conflicts, so a
/// run is the same on every machine, and an easy formula is solved before it pays for any.
/// </summary>
internal sealed class WalkSchedule
{
    private const int FirstInterval = 300, MostWorkPerConflict = 600, LeastWorkPerConflict = 60;

    /// <summary>So many false clauses are near a model.</summary>
    private const int Near = 5;

    private long conflicts, walks;
    private bool cameNear = true;

    public bool IsDue => conflicts >= FirstInterval * (1 + (walks * walks));

    /// <summary>The work that the next walk may do.</summary>
    public long Work => conflicts * (cameNear ? MostWorkPerConflict : LeastWorkPerConflict);

    public void NoteConflict() => conflicts++;

    public void NoteWalk(int fewestFalse)
    {
        cameNear = fewestFalse <= Near;
        (conflicts, walks) = (0, walks + (cameNear ? 1 : 3));
    }
}
