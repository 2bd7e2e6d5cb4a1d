namespace BlocksPlanner.Planning;

/// <summary>Where all the blocks are at one moment of a plan.</summary>
public sealed class Frame
{
    internal Frame(IReadOnlyList<IReadOnlyList<string>> columns, IReadOnlyList<string> held, Landing? landing) =>
        (Columns, Held, Landing) = (columns, held, landing);

    /// <summary>The stack in each column, from the table upwards. Some may be empty.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Columns { get; }

    /// <summary>The blocks that are held, one for each arm that is not empty.</summary>
    public IReadOnlyList<string> Held { get; }

    /// <summary>What has changed since the frame before; null at the start.</summary>
    public Landing? Landing { get; }
}

/// <summary>Where a step leaves its block.</summary>
/// <param name="Block">The block that is moved.</param>
/// <param name="Column">Null if it is held.</param>
/// <param name="Height">How many blocks are under it.</param>
public sealed record Landing(string Block, int? Column, int Height);
