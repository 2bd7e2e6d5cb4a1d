using System.Globalization;

namespace BlocksPlanner.Input;

internal static class WholeNumber
{
    /// <summary>
    /// Reads <c>3</c>, and <c>3.0</c> as programs write it; else null. To many people <c>3.000</c> is three thousand.
    /// </summary>
    public static int? Parse(string text) =>
        int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out int number)
        && !text.EndsWith(".000", StringComparison.Ordinal)
            ? number
            : null;
}
