namespace BlocksPlanner.Solver.Cdcl.Elimination;

/// <summary>
/// Deletes the clauses that a clause is part of; and where it is but for one sign, takes that literal out of them.
/// </summary>
internal sealed class Subsumption(ClauseArena arena, Trail trail, Occurrences occurrences, int variableCount)
{
    private const int MostOccurrences = 200;

    private readonly bool[] isMarked = new bool[(2 * variableCount) + 2];
    private readonly List<Literal> literals = [];
    private readonly List<(int Clause, int Variable)> strengthened = [];

    public long Work { get; private set; }

    public void RunOnFreshClauses(long mostWork)
    {
        while (occurrences.Refutation is null && occurrences.Fresh.TryDequeue(out var fresh))
        {
            if (Work < mostWork && !arena.Header(fresh.Clause).IsDeleted && trail.TryKeepFree(arena.Literals(fresh.Clause), literals) && literals.Count > 0)
                RunOn(fresh);
        }
    }

    private void RunOn(Occurrence small)
    {
        var rarest = literals[0];
        foreach (var literal in literals)
            rarest = CountOf(literal) < CountOf(rarest) ? literal : rarest;
        if (CountOf(rarest) > MostOccurrences)
            return;

        Mark(true);
        foreach (var literal in (ReadOnlySpan<Literal>)[rarest, !rarest])
        {
            Work += 4 + occurrences.Of(literal).Length;
            foreach (var (clause, signature) in occurrences.Of(literal))
            {
                if ((small.Signature & ~signature) == 0 && clause != small.Clause && !arena.Header(clause).IsDeleted)
                    Compare(clause);
            }
        }
        Mark(false);
        foreach (var (clause, variable) in strengthened)
        {
            // A unit that was found meanwhile may have settled the variable.
            if (!trail.IsFree(Literal.Positive(variable)) || occurrences.Refutation is not null)
                continue;
            occurrences.AddResolvent(clause, small.Clause, variable);
            occurrences.Delete(clause);
        }
        strengthened.Clear();
    }

    private void Compare(int clause)
    {
        int same = 0, opposite = 0, variable = 0;
        foreach (var literal in arena.Literals(clause))
        {
            if (isMarked[literal.Code])
                same++;
            else if (isMarked[(!literal).Code])
                (opposite, variable) = (opposite + 1, literal.Variable);
        }
        Work += 4 + arena.Header(clause).Size;
        if (same == literals.Count)
            occurrences.Delete(clause);
        else if (same == literals.Count - 1 && opposite == 1)
            strengthened.Add((clause, variable));
    }

    private int CountOf(Literal literal) => occurrences.CountOf(literal) + occurrences.CountOf(!literal);

    private void Mark(bool value)
    {
        foreach (var literal in literals)
            isMarked[literal.Code] = value;
    }
}
