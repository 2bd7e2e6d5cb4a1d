namespace BlocksPlanner.Solver.Cdcl.Elimination;

/// <summary>What it takes to give the eliminated variables their values, once the others have theirs.</summary>
internal sealed class EliminatedClauses(int variableCount)
{
    private readonly bool[] isEliminated = new bool[variableCount + 1];
    private readonly Cnf clauses = new();
    private readonly List<Literal> witnesses = [];

    public int Count { get; private set; }

    public bool Contains(int variable) => isEliminated[variable];

    public bool Touches(ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
        {
            if (isEliminated[literal.Variable])
                return true;
        }
        return false;
    }

    /// <summary>A literal is false, unless one of its clauses needs it.</summary>
    public void Add(Literal literal, List<int> itsClauses, ClauseArena arena)
    {
        (isEliminated[literal.Variable], Count) = (true, Count + 1);
        foreach (int clause in itsClauses)
            Push(literal, arena.Literals(clause));
        Push(!literal, []);
    }

    /// <summary>The last to go is the first to return, as its clauses know none of those before it.</summary>
    public void Complete(bool[] model)
    {
        for (int index = witnesses.Count - 1; index >= 0; index--)
        {
            bool isTrue = false;
            foreach (var literal in clauses[index])
                isTrue |= model[literal.Variable] != literal.IsNegative;
            if (!isTrue)
                model[witnesses[index].Variable] = !witnesses[index].IsNegative;
        }
    }

    private void Push(Literal witness, ReadOnlySpan<Literal> clause)
    {
        witnesses.Add(witness);
        clauses.Add(clause);
    }
}
