using System.Collections;

namespace BlocksPlanner.Pddl.Semantics;

/// <summary>
/// A set of facts. It may have a row for each object, with a cell for each predicate, which holds one fact that starts
/// with that object and has at most one more. An action then reads a few rows, where hashing would take two cache
/// misses for each fact. Invariant: a fact is in its cell or among the others, and never both.
/// </summary>
internal sealed class FactTable : IReadOnlyCollection<Fact>
{
    /// <summary>What a cell holds: nothing, a fact of one object, or this much more than the second object.</summary>
    private const int Empty = 0, Unary = 1, Binary = 2;

    private const int NoCell = -1;

    private readonly int objects, predicates;
    private readonly int[] cells;
    private readonly HashSet<Fact> others;
    private int filled;

    /// <param name="facts">The first ones.</param>
    /// <param name="objects">How many have a row. Without rows it is a plain hash set.</param>
    /// <param name="predicates">How many have a cell in each row.</param>
    public FactTable(IEnumerable<Fact> facts, int objects = 0, int predicates = 0)
    {
        (this.objects, this.predicates, cells) = (objects, predicates, new int[objects * predicates]);
        others = objects == 0 ? new(facts) : [];
        foreach (var fact in objects == 0 ? [] : facts)
            Add(fact);
    }

    public int Count => filled + others.Count;

    public bool Contains(Fact fact) => IsInCell(Locate(fact)) || others.Contains(fact);

    public bool Add(Fact fact)
    {
        var at = Locate(fact);
        if (at.Cell == NoCell || cells[at.Cell] != Empty)
            return !IsInCell(at) && others.Add(fact);
        if (others.Contains(fact))
            return false;
        (cells[at.Cell], filled) = (at.Content, filled + 1);
        return true;
    }

    public bool Remove(Fact fact)
    {
        var at = Locate(fact);
        if (!IsInCell(at))
            return others.Remove(fact);
        (cells[at.Cell], filled) = (Empty, filled - 1);
        return true;
    }

    public IEnumerator<Fact> GetEnumerator() => (filled == 0 ? others : InCells().Concat(others)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool IsInCell((int Cell, int Content) at) => at.Cell != NoCell && cells[at.Cell] == at.Content;

    /// <summary>The cell that may hold a fact, or <see cref="NoCell"/>; and what that cell then holds.</summary>
    private (int Cell, int Content) Locate(Fact fact)
    {
        var (predicate, arguments) = fact;
        bool hasCell =
            arguments.Length is 1 or 2
            && (uint)arguments[0] < objects
            && (uint)predicate < predicates
            && (arguments.Length == 1 || (uint)arguments[1] < objects);
        int content = arguments.Length == 2 ? Binary + arguments[1] : Unary;
        return (hasCell ? (arguments[0] * predicates) + predicate : NoCell, content);
    }

    private IEnumerable<Fact> InCells()
    {
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var (first, predicate) = Math.DivRem(cell, predicates);
            if (cells[cell] != Empty)
                yield return cells[cell] == Unary ? new(predicate, first) : new(predicate, first, cells[cell] - Binary);
        }
    }
}
