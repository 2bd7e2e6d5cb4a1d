namespace BlocksPlanner.Cli.Formats;

/// <summary>
/// What <c>-v</c> shows: a row for each k as it is decided, with the conflicts and time since the row before.
/// </summary>
/// <param name="writer">Gets the rows.</param>
/// <param name="knowsConflicts">False for an outside solver.</param>
internal sealed class SearchLog(TextWriter writer, bool knowsConflicts)
{
    private LengthTried? last;

    public void Write(LengthTried row)
    {
        if (last is null)
            writer.WriteLine(
                $"{"k",6} {"variables",10} {"clauses",11} {"answer",7} {"conflicts",10} {"seconds",9}"
            );
        string answer = row.HasPlan switch
        {
            true => "sat",
            false => "unsat",
            _ => "unknown",
        };
        string conflicts = knowsConflicts ? $"{row.Statistics.Conflicts - (last?.Statistics.Conflicts ?? 0)}" : "-";
        writer.WriteLine(
            $"{row.Steps,6} {row.Statistics.Variables,10} {row.Statistics.Clauses,11} {answer,7} {conflicts,10} "
                + $"{(row.Elapsed - (last?.Elapsed ?? TimeSpan.Zero)).TotalSeconds,9:0.000}"
        );
        last = row;
    }
}
