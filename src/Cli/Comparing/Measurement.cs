using System.Globalization;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>What a plot shows of one run.</summary>
/// <param name="Value">Null if there is nothing to draw.</param>
/// <param name="Text">The value for people to read, or why there is none.</param>
/// <param name="IsCutShort">Whether the run reached a limit, so that the value is only a bound.</param>
internal sealed record Measurement(double? Value, string Text, bool IsCutShort)
{
    /// <summary>Of time or a formula's size, which would have grown. Zero at a limit was never measured.</summary>
    public static Measurement OfEffort(RunRow row, double? value, string format = "N0") =>
        row.Outcome is null ? new(null, row.Status, false)
        : row.IsSettled ? Of(value ?? 0, format)
        : value > 0 ? Of(value.Value, format).AsBound("over")
        : new(null, "cut short", true);

    /// <summary>Of the best plan's length or steps, which more time could only have lowered.</summary>
    public static Measurement OfPlan(RunRow row, long? value) =>
        row.Outcome is null ? new(null, row.Status, false)
        : value is not { } size ? new(null, row.IsSettled ? "no plan" : "cut short", !row.IsSettled)
        : row.IsSettled ? Of(size, "N0")
        : Of(size, "N0").AsBound("at most");

    private static Measurement Of(double value, string format) =>
        new(value, value.ToString(format, CultureInfo.InvariantCulture), false);

    private Measurement AsBound(string words) => new(Value, $"{words} {Text}", true);
}
