namespace BlocksPlanner.Planning;

/// <summary>Where all the blocks are at one moment of a plan.</summary>
public sealed class Frame
{
    internal Frame(IReadOnlyList<IReadOnlyList<string>> columns, IReadOnlyList<string?> arms, Landing? landing) =>
        (Columns, Arms, Held, Landing) = (columns, arms, [.. arms.OfType<string>()], landing);

    /// <summary>The stack in each column, from the table upwards. Some may be empty.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Columns { get; }

    /// <summary>The blocks that are held, one for each arm that is not empty.</summary>
    public IReadOnlyList<string> Held { get; }

    /// <summary>The block in each arm, or null. A block stays in one arm for as long as it is held.</summary>
    public IReadOnlyList<string?> Arms { get; }

    /// <summary>What has changed since the frame before; null at the start, and if no block has moved.</summary>
    public Landing? Landing { get; }
}

/// <summary>Where a step leaves its block.</summary>
/// <param name="Block">The block that is moved; empty if the step moves none.</param>
/// <param name="Column">Null if it is held.</param>
/// <param name="Height">How many blocks are under it.</param>
public sealed record Landing(string Block, int? Column, int Height)
{
    /// <summary>Which arm holds it, from 0, if it is held.</summary>
    public int Arm { get; init; }

    /// <summary>False for a step that leaves all blocks where they are, as painting one does.</summary>
    public bool MovesBlock => Block != "";
}
