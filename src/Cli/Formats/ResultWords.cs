namespace BlocksPlanner.Cli.Formats;

/// <summary>The library's values as every format spells them.</summary>
internal static class ResultWords
{
    public static string Spell(this PlanStatus status) => status.ToString().ToLowerInvariant();

    public static string Spell(this PlanObjective objective) => objective.ToString().ToLowerInvariant();

    public static string Spell(this PlanUnit unit) => unit == PlanUnit.Moves ? "move" : "action";

    public static string SpellStatus(this ComparisonRow row) =>
        row switch
        {
            { Result: { } result } => result.Status.Spell(),
            { IsWrong: true } => "wrong",
            { HasFailed: true } => "error",
            { IsSkipped: true } => "skipped",
            _ => "declined",
        };
}
