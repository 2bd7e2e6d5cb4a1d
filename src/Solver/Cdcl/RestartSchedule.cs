namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// The search takes turns between two modes, for longer each time. Focused, it restarts as soon as recent clauses have
/// more glue than usual, which suits refutations. Stable, it restarts rarely, by Luby's sequence, which suits models.
/// </summary>
internal sealed class RestartSchedule(Strategy strategy)
{
    private const int FirstTurn = 1000;
    private const int LubyUnit = 512;
    private const int ShortestFocusedRun = 2;
    private const double GlueMargin = 1.1;

    private double recentGlue, usualGlue;
    private long conflicts, conflictsSinceRestart, turnEnd = FirstTurn, turns = 1;
    private (long Index, long Value) luby = (1, 1);

    public bool IsStable { get; private set; } = strategy.StartsStable;

    public bool AreDue =>
        IsStable
            ? conflictsSinceRestart >= LubyUnit * luby.Value || conflicts >= turnEnd
            : conflictsSinceRestart >= ShortestFocusedRun
                && (recentGlue > GlueMargin * usualGlue || conflicts >= turnEnd);

    public void NoteConflict(int glue)
    {
        conflicts++;
        conflictsSinceRestart++;
        recentGlue += (glue - recentGlue) / Math.Min(conflicts, 32);
        usualGlue += (glue - usualGlue) / Math.Min(conflicts, 16384);
    }

    public void NoteRestart()
    {
        conflictsSinceRestart = 0;
        // Knuth's "reluctant doubling" gives Luby's sequence: 1, 1, 2, 1, 1, 2, 4, …
        if (IsStable)
            luby = (luby.Index & -luby.Index) == luby.Value ? (luby.Index + 1, 1) : (luby.Index, 2 * luby.Value);
        if (conflicts < turnEnd)
            return;

        IsStable ^= strategy.Alternates;
        if (IsStable == strategy.StartsStable)
            turns++;
        turnEnd = conflicts + (FirstTurn * turns * turns);
        luby = (1, 1);
    }
}
