namespace BlocksPlanner.Planning;

/// <summary>What limits the table. Each member means what the key of its name does in a problem file.</summary>
public sealed record TableLimits
{
    /// <summary>The names of its places. A list of stacks then has one for each, in order.</summary>
    public IReadOnlyList<string>? Places { get; init; }

    /// <summary>The most stacks, on a table whose places have no names.</summary>
    public int? MaxStacks { get; init; }

    /// <summary>The most blocks in a stack: one number for all, or one for each named place.</summary>
    public IReadOnlyList<int>? MaxHeight { get; init; }

    internal static (IReadOnlyList<string>?, int?, IReadOnlyList<int>?) KeysOf(TableLimits? table) =>
        (table?.Places, table?.MaxStacks, table?.MaxHeight);
}
