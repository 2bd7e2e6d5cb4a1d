using System.Diagnostics;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings;

/// <summary>What a search has cost, over all its solvers.</summary>
internal readonly record struct Effort(
    long Variables,
    long Clauses,
    long Calls,
    SolverStatistics Statistics,
    TimeSpan SolvingTime
);

/// <summary>
/// Gives encodings their solvers, counts what passes between them, and turns a cancellation into an exception.
/// </summary>
internal sealed class SolverPool(SolverKind kind)
{
    public const long TicksPerClause = 40, TicksPerPropagation = 25, TicksPerAssumption = 50;

    /// <summary>A solver that does not learn starts afresh at each call, and may be a process to start.</summary>
    private const long TicksPerFreshStart = 1_000_000;

    private long variables, clauses, calls, assumed, collected;
    private SolverStatistics statistics;
    private TimeSpan solvingTime;

    /// <summary>A solver that does not learn is there to be watched or tested, and so is asked to the end.</summary>
    public bool Learn => kind.Learns;

    public Effort Effort => new(variables, clauses, calls, statistics, solvingTime);

    /// <summary>The work of its solvers since this was last called.</summary>
    public Ticks CollectTicks()
    {
        long before = collected;
        collected = (TicksPerClause * clauses) + (TicksPerPropagation * statistics.Propagations)
            + (TicksPerAssumption * assumed) + (Learn ? 0 : TicksPerFreshStart * calls);
        return new(collected - before);
    }

    /// <summary>A fresh solver of the chosen kind; or, for a proof, of the kind that writes one.</summary>
    public ISatSolver Create(Incumbent incumbent, IProof? proof = null) =>
        new Metered(this, proof is null ? kind.Create() : new CdclSolver(proof), incumbent.Cancellation);

    private sealed class Metered(SolverPool pool, ISatSolver solver, CancellationToken stop)
        : ISatSolver, IAnnotatedSink
    {
        public IReadOnlyList<Literal> FailedAssumptions => solver.FailedAssumptions;

        public SolverStatistics Statistics => solver.Statistics;

        public Literal NewVariable()
        {
            stop.Polled().ThrowIfCancellationRequested();
            pool.variables++;
            return solver.NewVariable();
        }

        public void Add(params ReadOnlySpan<Literal> clause)
        {
            stop.Polled().ThrowIfCancellationRequested();
            pool.clauses++;
            solver.Add(clause);
        }

        public void Begin(Axiom axiom) => (solver as IAnnotatedSink)?.Begin(axiom);

        public void Name(Func<IEnumerable<(Literal, string)>> names) => solver.Name(names);

        public void Ask(string question) => solver.Ask(question);

        public bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst) => solver.TryAddToOrder(othersFirst);

        public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
        {
            var (before, start) = (solver.Statistics, Stopwatch.GetTimestamp());
            Answer answer;
            try
            {
                answer = solver.Solve(assumptions, conflictBudget, cancellation);
            }
            finally
            {
                pool.calls++;
                pool.assumed += assumptions.Length;
                pool.solvingTime += Stopwatch.GetElapsedTime(start);
                pool.statistics += solver.Statistics - before;
            }
            if (answer == Answer.Unknown)
                cancellation.Polled().ThrowIfCancellationRequested();
            // An encoding that sets no budget takes "not satisfiable" for a refutation.
            return answer == Answer.Unknown && conflictBudget == ISatSolver.NoBudget
                ? throw new WrongResultException("the solver gave up without a reason")
                : answer;
        }

        public void Advise(IAdvisor? advisor) => solver.Advise(advisor);

        public bool IsTrue(Literal literal) => solver.IsTrue(literal);
    }
}
