using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Shortens the learned clauses that are worth keeping (Luo and others, 2017). It makes a clause's literals false one by
/// one; if propagation fails before all are used, the literals that took part are a clause too.
/// </summary>
internal sealed class Vivifier(ClauseArena arena, Trail trail, ConflictAnalyzer analyzer, VariableOrder order, Func<int> propagate)
{
    private readonly List<Literal> literals = [], shortened = [];

    /// <summary>The result of <see cref="TryShorten"/>.</summary>
    public Span<Literal> Shortened => CollectionsMarshal.AsSpan(shortened);

    /// <summary>Those of low glue that have been used lately and not tried yet, the best first.</summary>
    public IEnumerable<int> FindCandidates()
    {
        List<int> found = [];
        for (int clause = 0; clause < arena.End; clause = arena.Next(clause))
        {
            if (arena.Header(clause) is { Glue: > 0 and <= ClauseDatabase.MiddlingGlue, Size: > 2, Lives: > 0, IsVivified: false, IsDeleted: false })
                found.Add(clause);
        }
        return found.OrderBy(clause => arena.Header(clause).Glue);
    }

    /// <summary>
    /// Needs the root level, and leaves its decisions on the trail. Returns the clause that is false once the shorter
    /// one is, or <see cref="ClauseArena.None"/> if there is no shorter one.
    /// </summary>
    public int TryShorten(int clause)
    {
        arena.Header(clause).IsVivified = true;
        literals.Clear();
        literals.AddRange(arena.Literals(clause));
        if (literals.Exists(trail.IsTrue))
            return ClauseArena.None;
        literals.Sort((left, right) => order.ActivityOf(right.Variable).CompareTo(order.ActivityOf(left.Variable)));

        shortened.Clear();
        int conflict = ClauseArena.None;
        foreach (var literal in literals)
        {
            if (trail.IsTrue(literal))
            {
                shortened.Add(literal);
                conflict = trail.ReasonOf(literal);
            }
            else if (trail.IsFree(literal))
            {
                trail.OpenLevel();
                trail.Assign(!literal, ClauseArena.None);
                conflict = propagate();
            }
            if (conflict != ClauseArena.None)
                break;
        }
        if (conflict == ClauseArena.None)
            return conflict;
        analyzer.TraceToDecisions(arena.Literals(conflict));
        shortened.AddRange(analyzer.Learned);
        return shortened.Count < literals.Count ? conflict : ClauseArena.None;
    }
}
