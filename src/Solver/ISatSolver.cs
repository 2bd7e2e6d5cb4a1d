namespace BlocksPlanner.Solver;

internal enum Answer
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}

/// <summary>Totals over a solver's life.</summary>
internal readonly record struct SolverStatistics(long Decisions, long Conflicts, long Propagations)
{
    public static SolverStatistics operator +(SolverStatistics left, SolverStatistics right) =>
        new(left.Decisions + right.Decisions, left.Conflicts + right.Conflicts, left.Propagations + right.Propagations);

    public static SolverStatistics operator -(SolverStatistics left, SolverStatistics right) =>
        new(left.Decisions - right.Decisions, left.Conflicts - right.Conflicts, left.Propagations - right.Propagations);
}

/// <summary>An incremental solver: clauses may be added between calls, and each call has its own assumptions.</summary>
internal interface ISatSolver : IClauseSink
{
    const long NoBudget = long.MaxValue;

    /// <summary>
    /// After "unsatisfiable": assumptions that cannot all hold. Empty only if the clauses alone cannot.
    /// </summary>
    IReadOnlyList<Literal> FailedAssumptions { get; }

    SolverStatistics Statistics { get; }

    /// <summary>Answers "unknown" when cancelled, or after <paramref name="conflictBudget"/> conflicts.</summary>
    Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation);

    /// <summary>For the calls that follow. A solver may ignore it.</summary>
    void Advise(IAdvisor? advisor) { }

    /// <summary>After "satisfiable": a literal's value in the model.</summary>
    bool IsTrue(Literal literal);
}
