using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver;

internal static class Clauses
{
    /// <summary>
    /// Copies a clause, sorted and without repeats. Returns false for a tautology, which says nothing.
    /// </summary>
    public static bool TryNormalize(ReadOnlySpan<Literal> clause, List<Literal> normal)
    {
        normal.Clear();
        foreach (var literal in clause)
            normal.Add(literal);
        var literals = CollectionsMarshal.AsSpan(normal);
        MemoryMarshal.Cast<Literal, int>(literals).Sort();

        int kept = 0;
        foreach (var literal in literals)
        {
            if (kept > 0 && literals[kept - 1] == !literal)
                return false;
            if (kept == 0 || literals[kept - 1] != literal)
                literals[kept++] = literal;
        }
        CollectionsMarshal.SetCount(normal, kept);
        return true;
    }
}
