namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Several CDCL solvers with different habits, which hold the same clauses and share the best that they learn. The
/// last winner takes a question alone at first; if it is a hard one, they all race.
/// </summary>
internal sealed class PortfolioSolver : ISatSolver
{
    private const int ConflictsAlone = 50;

    private readonly CdclSolver[] solvers;
    private CdclSolver winner;

    public PortfolioSolver(int threads, int seed = 0)
    {
        var ends = ClauseExchange.Connect(threads);
        solvers = [.. ends.Select((end, index) => new CdclSolver(Strategy.Of(index), end) { Seed = seed })];
        winner = solvers[0];
    }

    public IReadOnlyList<Literal> FailedAssumptions => winner.FailedAssumptions;

    public SolverStatistics Statistics =>
        solvers.Select(solver => solver.Statistics).Aggregate((sum, next) => sum + next);

    public Literal NewVariable()
    {
        foreach (var solver in solvers.AsSpan(1))
            solver.NewVariable();
        return solvers[0].NewVariable();
    }

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        foreach (var solver in solvers)
            solver.Add(clause);
    }

    public bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst)
    {
        foreach (var solver in solvers)
            solver.TryAddToOrder(othersFirst);
        return true;
    }

    public bool IsTrue(Literal literal) => winner.IsTrue(literal);

    public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        var answer = winner.Solve(assumptions, Math.Min(conflictBudget, ConflictsAlone), cancellation);
        return answer == Answer.Unknown && conflictBudget > ConflictsAlone
            ? Race([.. assumptions], conflictBudget - ConflictsAlone, cancellation)
            : answer;
    }

    private Answer Race(Literal[] assumptions, long conflictBudget, CancellationToken cancellation)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var runs = solvers.Select(solver =>
            Task.Factory.StartNew(
                () => Run(solver),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
        );
        var answers = Task.WhenAll(runs).GetAwaiter().GetResult();

        int first = Array.FindIndex(answers, answer => answer != Answer.Unknown);
        if (first < 0)
            return Answer.Unknown;
        winner = solvers[first];
        return answers[first];

        Answer Run(CdclSolver solver)
        {
            try
            {
                return solver.Solve(assumptions, conflictBudget, over.Token);
            }
            finally
            {
                over.Cancel();
            }
        }
    }
}
