namespace BlocksPlanner.World;

/// <summary>A planning problem. <c>Names[i - 1]</c> is the name of block i.</summary>
internal sealed record Problem(IReadOnlyList<string> Names, State Initial, Goal Goal)
{
    public const string TableName = "table";

    public string? Title { get; init; }

    /// <summary>The most stacks that the table holds, or null for an unlimited table.</summary>
    public int? MaxStacks { get; init; }

    public int Count => Initial.Count;

    public IEnumerable<int> AllBlocks => Blocks.UpTo(Count);

    public string NameOf(int place) => place == Blocks.Table ? TableName : Names[place - 1];

    /// <summary>A block or the table as a message names it.</summary>
    public string Mention(int place) => place == Blocks.Table ? "the table" : Words.Quote(NameOf(place));
}
