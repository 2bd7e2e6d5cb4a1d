using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Local search for a model, by probSAT (Balint and Schöning, 2012): of a false clause it flips one literal, the more
/// likely the fewer clauses that breaks. It sees the given clauses as they are at the root when it is made. Invariant:
/// each clause knows how many of its literals are true, and each variable how many clauses it alone keeps so.
/// </summary>
internal sealed class ProbSat
{
    /// <summary>Where one literal is true, <c>Supporters</c>, the exclusive or of their variables, names it.</summary>
    private record struct Tally(int TrueCount, int Supporters, int PlaceAmongFalse);

    private const int MostBreaks = 64;

    private readonly Cnf clauses = new();
    private readonly int[] starts, occurrences, breaks, falseClauses;
    private readonly Tally[] tallies;
    private readonly bool[] values;
    private readonly double[] chances, sums;
    private ulong random = 0x9E3779B97F4A7C15;
    private int falseCount;

    public ProbSat(ClauseArena arena, Trail trail, int variableCount)
    {
        starts = new int[(2 * variableCount) + 4];
        List<Literal> free = [];
        int longest = 0;
        for (int clause = 0; clause < arena.End; clause = arena.Next(clause))
        {
            if (arena.Header(clause).Glue > 0 || !trail.TryKeepFree(arena.Literals(clause), free))
                continue;
            clauses.Add(CollectionsMarshal.AsSpan(free));
            foreach (var literal in free)
                starts[literal.Code]++;
            longest = Math.Max(longest, free.Count);
        }
        for (int code = 1; code < starts.Length; code++)
            starts[code] += starts[code - 1];
        occurrences = new int[starts[^1]];
        for (int clause = 0; clause < clauses.ClauseCount; clause++)
        {
            foreach (var literal in clauses[clause])
                occurrences[--starts[literal.Code]] = clause;
        }

        (values, breaks, sums) = (new bool[variableCount + 1], new int[variableCount + 1], new double[longest]);
        (tallies, falseClauses) = (new Tally[clauses.ClauseCount], new int[clauses.ClauseCount]);
        // The base rises with the length of the clauses, as the authors found; mostly binary ones want a greedy walk.
        double length = (double)occurrences.Length / Math.Max(1, clauses.ClauseCount);
        double basis = length < 2.5 ? 20 : 2.5 + (0.6 * Math.Min(length - 3, 4));
        chances = [.. Enumerable.Range(0, MostBreaks + 1).Select(count => Math.Pow(basis, -count))];
    }

    /// <summary>
    /// Starts from the saved phases, and changes them only to a model: on structured formulas they are worth more than
    /// a near miss. Returns the fewest false clauses that it saw.
    /// </summary>
    public int Run(Phases phases, long work, CancellationToken cancellation)
    {
        for (int variable = 1; variable < values.Length; variable++)
            values[variable] = !phases.Choose(variable, isStable: false).IsNegative;
        CountAfresh();

        int fewest = falseCount;
        while (falseCount > 0 && work > 0 && !Polling.IsCancelled(cancellation))
        {
            work -= MakeTrue(Pick(clauses[falseClauses[(int)(Fraction() * falseCount)]]));
            fewest = Math.Min(fewest, falseCount);
        }
        if (falseCount > 0)
            return fewest;
        for (int variable = 1; variable < values.Length; variable++)
            phases.Save(Literal.Positive(variable).Is(values[variable]));
        phases.DropTarget();
        return 0;
    }

    private void CountAfresh()
    {
        Array.Clear(breaks);
        falseCount = 0;
        for (int clause = 0; clause < tallies.Length; clause++)
        {
            var tally = new Tally(0, 0, falseCount);
            foreach (var literal in clauses[clause])
            {
                if (values[literal.Variable] != literal.IsNegative)
                    (tally.TrueCount, tally.Supporters) = (tally.TrueCount + 1, tally.Supporters ^ literal.Variable);
            }
            tallies[clause] = tally;
            if (tally.TrueCount == 0)
                falseClauses[falseCount++] = clause;
            else if (tally.TrueCount == 1)
                breaks[tally.Supporters]++;
        }
    }

    private Literal Pick(ReadOnlySpan<Literal> clause)
    {
        double sum = 0;
        for (int index = 0; index < clause.Length; index++)
            sums[index] = sum += chances[Math.Min(breaks[clause[index].Variable], MostBreaks)];
        var (chosen, threshold) = (0, sum * Fraction());
        while (chosen < clause.Length - 1 && sums[chosen] <= threshold)
            chosen++;
        return clause[chosen];
    }

    /// <summary>Returns the work that it took.</summary>
    private int MakeTrue(Literal literal)
    {
        int variable = literal.Variable;
        values[variable] = !literal.IsNegative;
        ReadOnlySpan<int> gaining = OccurrencesOf(literal), losing = OccurrencesOf(!literal);
        foreach (int clause in gaining)
        {
            ref var tally = ref tallies[clause];
            if (++tally.TrueCount == 1)
            {
                int last = falseClauses[tally.PlaceAmongFalse] = falseClauses[--falseCount];
                tallies[last].PlaceAmongFalse = tally.PlaceAmongFalse;
                breaks[variable]++;
            }
            else if (tally.TrueCount == 2)
                breaks[tally.Supporters]--;
            tally.Supporters ^= variable;
        }
        foreach (int clause in losing)
        {
            ref var tally = ref tallies[clause];
            tally.Supporters ^= variable;
            if (--tally.TrueCount == 0)
            {
                falseClauses[tally.PlaceAmongFalse = falseCount++] = clause;
                breaks[variable]--;
            }
            else if (tally.TrueCount == 1)
                breaks[tally.Supporters]++;
        }
        return 8 + gaining.Length + losing.Length;
    }

    private ReadOnlySpan<int> OccurrencesOf(Literal literal) =>
        occurrences.AsSpan(starts[literal.Code]..starts[literal.Code + 1]);

    /// <summary>From Knuth's linear congruential generator.</summary>
    private double Fraction() =>
        (long)((random = (6364136223846793005 * random) + 1442695040888963407) >> 11) / (double)(1L << 53);
}
