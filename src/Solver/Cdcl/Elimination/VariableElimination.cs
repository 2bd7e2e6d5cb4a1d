namespace BlocksPlanner.Solver.Cdcl.Elimination;

/// <summary>
/// Bounded variable elimination (Eén and Biere, 2005): the clauses of a variable give way to their resolvents, where
/// those are no more. What is left has just the models that the formula had, without that variable.
/// </summary>
internal sealed class VariableElimination(
    ClauseArena arena,
    Trail trail,
    Occurrences occurrences,
    EliminatedClauses eliminated,
    int variableCount
)
{
    private static readonly int LongestResolvent = (int)Tune.D("LR", 24), MostPairs = (int)Tune.D("MP", 1000), MostRounds = 4, Slack = (int)Tune.D("SLACK", 0);

    private readonly Subsumption subsumption = new(arena, trail, occurrences, variableCount);
    private readonly bool[] isMarked = new bool[(2 * variableCount) + 2];
    private readonly List<int> positive = [], negative = [], definition = [];
    private readonly List<(int First, int Second)> pairs = [];
    private readonly List<Literal> free = [];
    private long work;

    public void Run(long mostWork, CancellationToken cancellation)
    {
        subsumption.RunOnFreshClauses(mostWork / 2);
        for (int round = 0, before = -1; round < MostRounds && eliminated.Count > before; round++)
        {
            before = eliminated.Count;
            int[] touched = [.. Enumerable.Range(1, variableCount).Where(variable => occurrences.IsTouched[variable])];
            Array.Sort(Array.ConvertAll(touched, PairsOf), touched);
            foreach (int variable in touched)
            {
                if (occurrences.Refutation is not null || work > mostWork || cancellation.IsCancellationRequested)
                    return;
                occurrences.IsTouched[variable] = false;
                if (trail.IsFree(Literal.Positive(variable)) && !eliminated.Contains(variable) && PairsOf(variable) <= MostPairs)
                    TryEliminate(Literal.Positive(variable));
                subsumption.RunOnFreshClauses(mostWork);
            }
        }
    }

    private long PairsOf(int variable) =>
        (long)occurrences.CountOf(Literal.Positive(variable)) * occurrences.CountOf(!Literal.Positive(variable));

    private void TryEliminate(Literal literal)
    {
        occurrences.CollectLive(literal, positive);
        occurrences.CollectLive(!literal, negative);
        definition.Clear();
        if (!FindDefinition(literal, positive, negative))
            FindDefinition(!literal, negative, positive);
        if (!FindPairs(literal))
            return;

        foreach (var (first, second) in pairs)
        {
            if (occurrences.Refutation is null)
                occurrences.AddResolvent(first, second, literal.Variable);
        }
        bool isPositiveRarer = positive.Count < negative.Count;
        eliminated.Add(literal.Is(isPositiveRarer), isPositiveRarer ? positive : negative, arena);
        positive.ForEach(occurrences.Delete);
        negative.ForEach(occurrences.Delete);
    }

    /// <summary>
    /// Looks for clauses that make a literal the conjunction of others. Then only the resolvents of one of those with
    /// one of the rest are needed.
    /// </summary>
    private bool FindDefinition(Literal output, List<int> with, List<int> against)
    {
        foreach (int clause in against)
            isMarked[InputOf(clause, !output).Code] = true;
        foreach (int clause in with)
        {
            trail.TryKeepFree(arena.Literals(clause), free);
            bool defines = free.Count > 1;
            foreach (var literal in free)
                defines &= literal == output || isMarked[(!literal).Code];
            if (!defines)
                continue;
            definition.Add(clause);
            break;
        }
        foreach (int clause in against)
        {
            var input = InputOf(clause, !output);
            isMarked[input.Code] = false;
            if (definition.Count > 0 && input != default && arena.Literals(definition[0]).Contains(!input))
                definition.Add(clause);
        }
        return definition.Count > 0;
    }

    /// <summary>The other literal of a clause that has two left; else the default.</summary>
    private Literal InputOf(int clause, Literal own) =>
        arena.Header(clause).Size <= 3 && trail.TryKeepFree(arena.Literals(clause), free) && free is [var first, var second]
            ? (first == own ? second : first)
            : default;

    /// <summary>Lists the pairs whose resolvents say something. Returns false if those are too many or too long.</summary>
    private bool FindPairs(Literal pivot)
    {
        pairs.Clear();
        foreach (int first in positive)
        {
            Mark(first, pivot, true);
            bool fits = true;
            for (int index = 0; index < negative.Count && fits; index++)
            {
                int second = negative[index];
                if (definition.Count > 0 && definition.Contains(first) == definition.Contains(second))
                    continue;
                if (CountNewLiterals(second) is not { } added)
                    continue;
                pairs.Add((first, second));
                fits = pairs.Count <= positive.Count + negative.Count + Slack && arena.Header(first).Size + added - 2 <= LongestResolvent;
            }
            Mark(first, pivot, false);
            if (!fits)
                return false;
        }
        return true;
    }

    /// <summary>Null if the clause opposes a marked literal, which makes the resolvent a tautology.</summary>
    private int? CountNewLiterals(int clause)
    {
        int count = 0;
        work += 2 + arena.Header(clause).Size;
        foreach (var literal in arena.Literals(clause))
        {
            if (isMarked[(!literal).Code])
                return null;
            count += isMarked[literal.Code] ? 0 : 1;
        }
        return count;
    }

    private void Mark(int clause, Literal except, bool value)
    {
        foreach (var literal in arena.Literals(clause))
            isMarked[literal.Code] = value && literal != except;
    }
}
