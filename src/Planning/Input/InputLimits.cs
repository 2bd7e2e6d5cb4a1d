namespace BlocksPlanner.Planning.Input;

/// <summary>What a problem or plan file may hold.</summary>
internal static class InputLimits
{
    public const int MaxBytes = 64 << 20;

    public const int MaxDepth = 200;

    /// <summary>
    /// Names and lists in one file: ample for the most blocks, and little enough to refuse more at once.
    /// </summary>
    public const int MaxNodes = 40 * Blocks.MaxCount;

    /// <summary>
    /// In PDDL: the objects that are not blocks, such as a table or an arm; and a predicate's arguments.
    /// </summary>
    public const int MaxProps = 8, MaxArity = 3;

    public static string TooLarge => $"the file is larger than the limit of {MaxBytes >> 20} MiB";

    public static string TooDeep => $"nested deeper than the limit of {MaxDepth} levels";

    public static string TooManyBlocks => $"more than the limit of {Words.Count(Blocks.MaxCount, "block")}";
}
