using System.Diagnostics;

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
/// Counts what passes between an encoding and its solvers, and turns a cancellation into an exception.
/// </summary>
internal sealed class Meter
{
    private long variables, clauses, calls;
    private SolverStatistics statistics;
    private TimeSpan solvingTime;

    public Effort Total => new(variables, clauses, calls, statistics, solvingTime);

    public ISatSolver Watch(ISatSolver solver, CancellationToken cancellation) =>
        new Metered(this, solver, cancellation);

    private sealed class Metered(Meter meter, ISatSolver solver, CancellationToken stop) : ISatSolver, IAnnotatedSink
    {
        public IReadOnlyList<Literal> FailedAssumptions => solver.FailedAssumptions;

        public SolverStatistics Statistics => solver.Statistics;

        public Literal NewVariable()
        {
            stop.ThrowIfCancellationRequested();
            meter.variables++;
            return solver.NewVariable();
        }

        public void Add(params ReadOnlySpan<Literal> clause)
        {
            stop.ThrowIfCancellationRequested();
            meter.clauses++;
            solver.Add(clause);
        }

        public void Begin(Axiom axiom) => (solver as IAnnotatedSink)?.Begin(axiom);

        public void Name(Func<IEnumerable<(Literal, string)>> names) => solver.Name(names);

        public void Ask(string question) => solver.Ask(question);

        public bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst) => solver.TryAddToOrder(othersFirst);

        public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
        {
            var (before, start) = (solver.Statistics, Stopwatch.GetTimestamp());
            var answer = solver.Solve(assumptions, conflictBudget, cancellation);
            meter.calls++;
            meter.solvingTime += Stopwatch.GetElapsedTime(start);
            meter.statistics += solver.Statistics - before;
            if (answer == Answer.Unknown)
                cancellation.ThrowIfCancellationRequested();
            // An encoding that sets no budget takes "not satisfiable" for a refutation.
            return answer == Answer.Unknown && conflictBudget == ISatSolver.NoBudget
                ? throw new WrongResultException("the solver gave up without a reason")
                : answer;
        }

        public bool IsTrue(Literal literal) => solver.IsTrue(literal);
    }
}
