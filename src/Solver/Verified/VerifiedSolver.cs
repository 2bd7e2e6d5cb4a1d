namespace BlocksPlanner.Solver.Verified;

/// <summary>
/// The adapter to the solver that is proven in <c>Dpll.dfy</c>. It is not proven itself. Each call hands over the whole
/// formula, with the assumptions as unit clauses, after checking what the proof's <c>Stores</c> requires.
/// </summary>
internal sealed class VerifiedSolver : ISatSolver
{
    private const int VariableLimit = 0x3000_0000, LengthLimit = 0x7000_0000;

    private readonly List<int> literals = [], starts = [0];
    private int variables;
    private bool[] model = [];

    public IReadOnlyList<Literal> FailedAssumptions { get; private set; } = [];

    public SolverStatistics Statistics { get; private set; }

    public Literal NewVariable() => Literal.Positive(++variables);

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
            literals.Add(literal.ToDimacs());
        starts.Add(literals.Count);
    }

    public bool IsTrue(Literal literal) => model[literal.Variable] != literal.IsNegative;

    public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        Literal[] units = [.. assumptions];
        int[] allLiterals = [.. literals, .. units.Select(unit => unit.ToDimacs())];
        int[] allStarts = [.. starts, .. Enumerable.Range(literals.Count + 1, units.Length)];
        CheckPreconditions(allLiterals, allStarts, variables);

        var host = new Limits(conflictBudget, cancellation);
        bool mayStop = conflictBudget != ISatSolver.NoBudget || cancellation.CanBeCanceled;
        __default.Solve(allLiterals, allStarts, variables, host, mayStop, out bool isDecided, out bool[]? found);
        // A step without a conflict ends in a decision, unless it ends in the model.
        Statistics += host.Statistics - new SolverStatistics(Decisions: found is null ? 0 : 1, 0, 0);
        (FailedAssumptions, model) = (units, found ?? []);
        return found is not null ? Answer.Satisfiable
            : isDecided ? Answer.Unsatisfiable
            : Answer.Unknown;
    }

    public static void CheckPreconditions(int[] literals, int[] starts, int variables)
    {
        if (variables is < 0 or >= VariableLimit || literals.Length >= LengthLimit || starts.Length >= LengthLimit)
            throw new InsufficientMemoryException("The formula is larger than the proof allows.");
        if (!Array.TrueForAll(literals, literal => literal != 0 && literal >= -variables && literal <= variables))
            throw new ArgumentException("A literal is not one of the solver's variables.", nameof(literals));
        if (
            starts is not [0, ..]
            || starts[^1] != literals.Length
            || starts.Zip(starts.Skip(1)).Any(pair => pair.First > pair.Second)
        )
            throw new ArgumentException("The clauses do not lie end to end.", nameof(starts));
    }

    private sealed class Limits(long conflictBudget, CancellationToken cancellation) : Host
    {
        public SolverStatistics Statistics { get; private set; }

        public bool WantsToStop(bool afterConflict, int propagations)
        {
            Statistics += new SolverStatistics(afterConflict ? 0 : 1, afterConflict ? 1 : 0, propagations);
            return Polling.IsCancelled(cancellation) || Statistics.Conflicts > conflictBudget;
        }
    }
}
