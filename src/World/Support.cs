using System.Diagnostics;

namespace BlocksPlanner.World;

/// <summary>What a block stands on: the table or another block. A block converts to the support that it is.</summary>
/// <param name="Number">The j of <c>p_i_on_j</c>, for indexing arrays and for spelling in bits.</param>
internal readonly record struct Support(int Number)
{
    public static Support Table => default;

    /// <summary>That of a block that the goal leaves free.</summary>
    public static Support Anywhere => new(-1);

    /// <summary>That of a block that is half way through a move.</summary>
    public static Support Hand => new(-2);

    public bool IsTable => this == Table;

    public bool IsAnywhere => this == Anywhere;

    public bool IsHand => this == Hand;

    public bool IsBlock => Number > 0;

    public int Block
    {
        get
        {
            Debug.Assert(IsBlock, "This support is a block.");
            return Number;
        }
    }

    /// <summary>The block that it is, or else the table.</summary>
    public Support OrTable => IsBlock ? this : Table;

    /// <summary>The block that it is, or else <see cref="Blocks.Nothing"/>.</summary>
    public int OrNothing => IsBlock ? Number : Blocks.Nothing;

    public static implicit operator Support(int block) => new(block);

    public override string ToString() => $"{Number}";
}
