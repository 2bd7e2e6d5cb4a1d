using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Dpll;

/// <summary>
/// The algorithm of Davis, Putnam, Logemann and Loveland: propagate unit clauses, set pure literals, split on a
/// variable, and backtrack on a conflict. The recursion is an explicit stack of splits, so depth costs only heap.
/// </summary>
internal sealed class DpllSolver(Action<SolverStep>? trace = null) : ISatSolver
{
    /// <summary>A decision: where it stands on the trail, and whether its first value has failed already.</summary>
    private readonly record struct Split(int TrailIndex, bool IsSecondTry, int FirstOpenClause);

    private readonly CountedFormula formula = new();
    private readonly List<Literal> trail = [], normal = [];
    private readonly Stack<Split> splits = [];
    private int firstOpenClause;
    private long decisions, conflicts, propagations;

    public IReadOnlyList<Literal> FailedAssumptions { get; private set; } = [];

    public SolverStatistics Statistics => new(decisions, conflicts, propagations);

    public Literal NewVariable() => formula.NewVariable();

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        UndoFrom(0);
        // A tautology keeps its place in the numbering that the trace uses, in its shortest form.
        if (Clauses.TryNormalize(clause, normal))
            formula.Add(CollectionsMarshal.AsSpan(normal));
        else
            formula.Add([clause[0], !clause[0]]);
    }

    /// <summary>A variable that no clause needed is false.</summary>
    public bool IsTrue(Literal literal) => formula.IsFree(literal) ? literal.IsNegative : formula.IsTrue(literal);

    public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        // Without learning there is no record of which assumptions mattered.
        FailedAssumptions = assumptions.ToArray();
        if (!Start(assumptions))
            return Answer.Unsatisfiable;

        long conflictsBefore = conflicts;
        while (!Polling.IsCancelled(cancellation) && conflicts - conflictsBefore < conflictBudget)
        {
            if (!Propagate())
            {
                if (!Backtrack())
                    return Answer.Unsatisfiable;
            }
            else if (!SetPureLiteral() && !Decide())
                return Answer.Satisfiable;
        }
        return Answer.Unknown;
    }

    private bool Start(ReadOnlySpan<Literal> assumptions)
    {
        UndoFrom(0);
        splits.Clear();
        firstOpenClause = 0;
        for (int clause = 0; clause < formula.ClauseCount; clause++)
        {
            if (formula.FreeCount(clause) <= 1)
                formula.Shrunk.Enqueue(clause);
        }
        for (int code = 2; code < 2 * (formula.VariableCount + 1); code++)
            formula.Unopposed.Enqueue(new Literal(code));

        foreach (var assumption in assumptions)
        {
            if (formula.IsTrue(!assumption))
                return false;
            if (formula.IsFree(assumption))
                Assign(StepKind.Assume, assumption);
        }
        return true;
    }

    /// <summary>A clause with one literal left forces it. Returns false when a clause has none left.</summary>
    private bool Propagate()
    {
        while (formula.Shrunk.TryDequeue(out int clause))
        {
            if (!formula.IsOpen(clause))
                continue;
            if (formula.FreeCount(clause) == 0)
            {
                conflicts++;
                trace?.Invoke(new(StepKind.Conflict, splits.Count, Clause: Traced(clause)));
                return false;
            }
            propagations++;
            Assign(StepKind.Propagate, BusiestFreeLiteral(clause), clause);
        }
        return true;
    }

    /// <summary>A literal whose negation is in no open clause can do no harm.</summary>
    private bool SetPureLiteral()
    {
        while (formula.Unopposed.TryDequeue(out var literal))
        {
            if (!formula.IsPure(literal))
                continue;
            Assign(StepKind.Pure, literal);
            return true;
        }
        return false;
    }

    /// <summary>Splits on a literal of a short open clause. Returns false when no clause is open.</summary>
    private bool Decide()
    {
        while (firstOpenClause < formula.ClauseCount && !formula.IsOpen(firstOpenClause))
            firstOpenClause++;
        if (firstOpenClause == formula.ClauseCount)
            return false;

        decisions++;
        splits.Push(new Split(trail.Count, IsSecondTry: false, firstOpenClause));
        Assign(StepKind.Decide, BusiestFreeLiteral(ShortOpenClause()));
        return true;
    }

    /// <summary>
    /// The shortest open clause among the next few: looking at all would make a long formula quadratic.
    /// </summary>
    private int ShortOpenClause()
    {
        const int Window = 2000;
        int best = firstOpenClause, end = Math.Min(formula.ClauseCount, firstOpenClause + Window);
        for (int clause = best; clause < end && formula.FreeCount(best) > 2; clause++)
        {
            if (formula.IsOpen(clause) && formula.FreeCount(clause) < formula.FreeCount(best))
                best = clause;
        }
        return best;
    }

    private Literal BusiestFreeLiteral(int clause)
    {
        (Literal Literal, int Count) best = (default, -1);
        foreach (var literal in formula[clause])
        {
            int count = formula.OpenCount(literal) + formula.OpenCount(!literal);
            if (formula.IsFree(literal) && count > best.Count)
                best = (literal, count);
        }
        return best.Literal;
    }

    /// <summary>Flips the latest decision that has a value left to try. Returns false when there is none.</summary>
    private bool Backtrack()
    {
        while (splits.TryPop(out var split))
        {
            if (split.IsSecondTry)
                continue;
            var failed = trail[split.TrailIndex];
            UndoFrom(split.TrailIndex);
            firstOpenClause = split.FirstOpenClause;
            splits.Push(split with { IsSecondTry = true });
            Assign(StepKind.Backtrack, !failed);
            return true;
        }
        return false;
    }

    private void Assign(StepKind action, Literal literal, int clause = -1)
    {
        trace?.Invoke(new(action, splits.Count, literal, Traced(clause)) { Position = trail.Count });
        trail.Add(literal);
        formula.Assign(literal);
    }

    private TracedClause? Traced(int clause) => clause < 0 ? null : new(clause, IsLearned: false, [.. formula[clause]]);

    private void UndoFrom(int trailIndex)
    {
        for (int index = trail.Count - 1; index >= trailIndex; index--)
            formula.Unassign(trail[index]);
        CollectionsMarshal.SetCount(trail, trailIndex);
        formula.Shrunk.Clear();
        formula.Unopposed.Clear();
    }
}
