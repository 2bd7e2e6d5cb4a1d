using System.Globalization;

namespace BlocksPlanner.Input;

/// <summary>Sizes, costs and times as messages give them.</summary>
internal static class Amounts
{
    public static string OfBytes(double bytes)
    {
        string[] units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        int unit = 0;
        for (; bytes >= 1024 && unit < units.Length - 1; unit++)
            bytes /= 1024;
        return string.Create(CultureInfo.InvariantCulture, $"{bytes:#,0.#} {units[unit]}");
    }

    /// <summary>Without the zeros that a decimal keeps at its end.</summary>
    public static string OfCost(decimal cost) =>
        cost.ToString("0.############################", CultureInfo.InvariantCulture);

    public static string OfTime(TimeSpan time) =>
        string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.###} s");
}
