using System.Globalization;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>What a plot shows of one run.</summary>
/// <param name="Value">Null if there is nothing to draw.</param>
/// <param name="Text">The value for people to read, or why there is none.</param>
/// <param name="IsCutShort">Whether the run reached a limit, so that the value is only a bound.</param>
internal sealed record Measurement(double? Value, string Text, bool IsCutShort)
{
    /// <summary>Of time or a formula's size, which would have grown. Zero at a limit was never measured.</summary>
    public static Measurement OfEffort(ComparisonRow row, Func<PlanResult, double> measure, string format = "N0") =>
        row.Result switch
        {
            null => new(null, row.SpellStatus(), false),
            { IsSettled: true } result => Of(measure(result), format),
            var result when measure(result) > 0 => Of(measure(result), format).AsBound("over"),
            _ => new(null, "cut short", true),
        };

    /// <summary>Of the best plan's length or steps, which more time could only have lowered.</summary>
    public static Measurement OfPlan(ComparisonRow row, Func<PlanResult, long?> measure) =>
        row.Result switch
        {
            null => new(null, row.SpellStatus(), false),
            var result when measure(result) is { } value =>
                result.IsSettled ? Of(value, "N0") : Of(value, "N0").AsBound("at most"),
            { IsSettled: true } => new(null, "no plan", false),
            _ => new(null, "cut short", true),
        };

    private static Measurement Of(double value, string format) =>
        new(value, value.ToString(format, CultureInfo.InvariantCulture), false);

    private Measurement AsBound(string words) => new(Value, $"{words} {Text}", true);
}
