namespace BlocksPlanner.Solver.Dpll;

/// <summary>
/// A formula under a partial assignment. Invariant: each clause knows how many of its literals are true and how many
/// are not false, and each literal knows how many open (not yet satisfied) clauses hold it. Assigning a literal and
/// taking it back both walk just its two occurrence lists.
/// </summary>
internal sealed class CountedFormula
{
    private readonly Cnf clauses = new();
    private readonly List<int> trueCounts = [], notFalseCounts = [];
    private readonly List<List<int>> occurrences =
    [
        [],
        [],
    ];
    private readonly List<int> openCounts = [0, 0];
    private readonly List<bool> isTrue = [false, false];

    public int VariableCount => clauses.VariableCount;

    public int ClauseCount => clauses.ClauseCount;

    /// <summary>Clauses that may have become unit or false since they were last looked at.</summary>
    public Queue<int> Shrunk { get; } = [];

    /// <summary>Literals that may have become pure since they were last looked at.</summary>
    public Queue<Literal> Unopposed { get; } = [];

    public ReadOnlySpan<Literal> this[int clause] => clauses[clause];

    public Literal NewVariable()
    {
        occurrences.AddRange([
            [],
            [],
        ]);
        openCounts.AddRange([0, 0]);
        isTrue.AddRange([false, false]);
        return clauses.NewVariable();
    }

    /// <summary>Adds a clause without repeated literals, while nothing is assigned.</summary>
    public void Add(ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
        {
            occurrences[literal.Code].Add(ClauseCount);
            openCounts[literal.Code]++;
        }
        clauses.Add(clause);
        trueCounts.Add(0);
        notFalseCounts.Add(clause.Length);
    }

    public bool IsTrue(Literal literal) => isTrue[literal.Code];

    public bool IsFree(Literal literal) => !IsTrue(literal) && !IsTrue(!literal);

    public bool IsPure(Literal literal) => IsFree(literal) && OpenCount(literal) > 0 && OpenCount(!literal) == 0;

    public bool IsOpen(int clause) => trueCounts[clause] == 0;

    /// <summary>How many literals could still satisfy an open clause.</summary>
    public int FreeCount(int clause) => notFalseCounts[clause];

    public int OpenCount(Literal literal) => openCounts[literal.Code];

    public void Assign(Literal literal)
    {
        isTrue[literal.Code] = true;
        foreach (int clause in occurrences[literal.Code])
        {
            if (trueCounts[clause]++ > 0)
                continue;
            foreach (var member in clauses[clause])
            {
                if (--openCounts[member.Code] == 0)
                    Unopposed.Enqueue(!member);
            }
        }
        foreach (int clause in occurrences[(!literal).Code])
        {
            if (--notFalseCounts[clause] <= 1 && IsOpen(clause))
                Shrunk.Enqueue(clause);
        }
    }

    public void Unassign(Literal literal)
    {
        isTrue[literal.Code] = false;
        foreach (int clause in occurrences[literal.Code])
        {
            if (--trueCounts[clause] > 0)
                continue;
            foreach (var member in clauses[clause])
                openCounts[member.Code]++;
        }
        foreach (int clause in occurrences[(!literal).Code])
            notFalseCounts[clause]++;
    }
}
