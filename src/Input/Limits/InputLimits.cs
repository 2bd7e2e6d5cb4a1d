namespace BlocksPlanner.Input;

/// <summary>What a problem or plan file may hold.</summary>
internal static class InputLimits
{
    public const int MaxBytes = 64 << 20;

    /// <summary>For a plan that is read as a stream.</summary>
    public const long MaxStreamedBytes = 2L << 30;

    /// <summary>Of a plan, and also its lines.</summary>
    public const int MaxSteps = 20_000_000;

    public const int MaxDepth = 200;

    public const int MaxBlocks = 100_000;

    public const int MaxArms = 1000;

    /// <summary>A weight is at most 10¹² units, so that four actions on each of the most blocks fit a long.</summary>
    public const int MaxWeight = 1_000_000, MaxWeightDecimals = 6;

    /// <summary>
    /// Names and lists in one file: ample for the most blocks, and little enough to refuse more at once.
    /// </summary>
    public const int MaxNodes = 40 * MaxBlocks;

    public static string TooLarge => $"the file is larger than the limit of {MaxBytes >> 20} MiB";

    public static string TooDeep => $"nested deeper than the limit of {MaxDepth} levels";

    public static string TooManyBlocks => $"more than the limit of {Words.Count(MaxBlocks, "block")}";

    public static string TooManyObjects => $"more than the limit of {Words.Count(MaxBlocks, "object")}";
}
