using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>When a variable got its value, and which clause forced it (none for a decision or an assumption).</summary>
internal readonly struct Origin(int level, int reason, Literal partner)
{
    public readonly int Level = level, Reason = reason;

    /// <summary>The other literal of a binary reason, if that was at hand; else the default.</summary>
    public readonly Literal Partner = partner;
}

/// <summary>
/// The partial assignment, in the order it was made. Invariant: levels never fall along the trail, and the other
/// literals of a reason are false and earlier. Level 0, the root, holds what the clauses alone imply.
/// </summary>
internal sealed class Trail
{
    public const sbyte True = 1, Free = 0, False = -1;

    private readonly List<int> levelStarts = [];
    private sbyte[] values = [];
    private Origin[] origins = [];
    private Literal[] literals = [];

    /// <summary>By literal code.</summary>
    public sbyte[] Values => values;

    public int Count { get; private set; }

    /// <summary>How many literals have had their consequences drawn.</summary>
    public int Propagated { get; set; }

    public int Level { get; private set; }

    public int RootCount => Level == 0 ? Count : levelStarts[0];

    public Literal this[int index] => literals[index];

    public void Reserve(int capacity)
    {
        Array.Resize(ref values, 2 * capacity);
        Array.Resize(ref origins, capacity);
        Array.Resize(ref literals, capacity);
    }

    public bool IsTrue(Literal literal) => values[literal.Code] == True;

    public bool IsFalse(Literal literal) => values[literal.Code] == False;

    public bool IsFree(Literal literal) => values[literal.Code] == Free;

    /// <summary>Copies the free literals of a clause. Returns false if the clause is true already.</summary>
    public bool TryKeepFree(ReadOnlySpan<Literal> clause, List<Literal> free)
    {
        free.Clear();
        foreach (var literal in clause)
        {
            if (IsTrue(literal))
                return false;
            if (IsFree(literal))
                free.Add(literal);
        }
        return true;
    }

    public int LevelOf(Literal literal) => origins[literal.Variable].Level;

    public int ReasonOf(Literal literal) => origins[literal.Variable].Reason;

    /// <summary>The false literal of a binary reason, which saves reading that clause; or nothing.</summary>
    public ReadOnlySpan<Literal> PartnerOf(Literal literal)
    {
        ref readonly var partner = ref origins[literal.Variable].Partner;
        return partner == default ? [] : new(in partner);
    }

    /// <summary>The literals set on levels above the given one.</summary>
    public ReadOnlySpan<Literal> Above(int level) => level >= Level ? [] : literals.AsSpan(levelStarts[level]..Count);

    /// <summary>The literals set on levels under the current one.</summary>
    public ReadOnlySpan<Literal> BelowCurrentLevel => literals.AsSpan(0, Level == 0 ? 0 : levelStarts[^1]);

    public void OpenLevel()
    {
        levelStarts.Add(Count);
        Level++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(Literal literal, int reason, Literal partner = default)
    {
        values[literal.Code] = True;
        values[literal.Code ^ 1] = False;
        origins[literal.Variable] = new Origin(Level, reason, partner);
        literals[Count++] = literal;
    }

    public void UndoAbove(int level)
    {
        if (level >= Level)
            return;
        foreach (var literal in Above(level))
            values[literal.Code] = values[literal.Code ^ 1] = Free;
        Propagated = Count = levelStarts[level];
        Level = level;
        CollectionsMarshal.SetCount(levelStarts, level);
    }
}
