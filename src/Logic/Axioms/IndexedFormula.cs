namespace BlocksPlanner.Logic.Axioms;

internal enum AtomKind
{
    /// <summary><c>on(x, y)</c>.</summary>
    On,

    /// <summary>A variable that the author has named.</summary>
    Own,

    // The others are known before solving.
    Initial,
    Goal,
    Less,
    Distinct,
}

/// <summary>A name with its indices.</summary>
/// <param name="Kind">What it means.</param>
/// <param name="Name">Without its prime.</param>
/// <param name="IsPrimed">Whether it speaks of the next state.</param>
/// <param name="Slots">For each index, where a binding holds its value.</param>
/// <param name="Offset">In its file.</param>
internal sealed record Atom(AtomKind Kind, string Name, bool IsPrimed, int[] Slots, int Offset)
{
    /// <summary>Every binding holds the table in this slot.</summary>
    public const int TableSlot = 0;

    public bool IsKnown => Kind is not (AtomKind.On or AtomKind.Own);
}

/// <summary>An index that a quantifier binds: to each block, and perhaps to the table.</summary>
internal readonly record struct Binder(string Name, int Slot, bool TakesTable);

/// <summary>A formula with indices and quantifiers, in postfix order as a <see cref="Formula"/> is.</summary>
/// <param name="Nodes">A variable's number is that of its atom. A quantifier has its guard on the left.</param>
/// <param name="Atoms">In the order of the text.</param>
/// <param name="Binders">By the position of a quantifier's node.</param>
/// <param name="SlotCount">The length of a binding.</param>
internal sealed record IndexedFormula(
    Node[] Nodes,
    Atom[] Atoms,
    IReadOnlyDictionary<int, Binder[]> Binders,
    int SlotCount
);
