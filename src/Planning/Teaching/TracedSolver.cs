using BlocksPlanner.Encodings.Annotation;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Tracing;

namespace BlocksPlanner.Planning.Teaching;

/// <summary>A solver that tells what it does, in the names of the encoding that it serves.</summary>
internal sealed class TracedSolver : ISatSolver, IAnnotatedSink
{
    /// <summary>It needs no token, as the solver pool checks one before each clause.</summary>
    private readonly NamedFormula names = new(CancellationToken.None);
    private readonly TraceNames words;
    private readonly ISatSolver solver;
    private readonly TraceWriter trace;
    private string asked = "any model";

    public TracedSolver(SolverKind kind, TraceWriter trace)
    {
        words = new(names.Spell, clause => $"{NameOf(clause)}: {names.Spell(clause)}", all => string.Join(" ∨ ", all))
        {
            Label = NameOf,
        };
        (this.trace, solver) = (trace, SolverCatalog.CreateTraced(kind, step => trace.Write(step, words)));

        string NameOf(int clause) => names.AxiomOf(clause).Name;
    }

    public IReadOnlyList<Literal> FailedAssumptions => solver.FailedAssumptions;

    public SolverStatistics Statistics => solver.Statistics;

    public Literal NewVariable()
    {
        names.NewVariable();
        return solver.NewVariable();
    }

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        names.Add(clause);
        solver.Add(clause);
    }

    public void Begin(Axiom axiom) => names.Begin(axiom);

    public void Name(Func<IEnumerable<(Literal, string)>> names) => this.names.Name(names);

    public void Ask(string question) => asked = question;

    public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        var before = solver.Statistics;
        trace.Begin(asked, names.Formula);
        var answer = solver.Solve(assumptions, conflictBudget, cancellation);
        trace.End(answer, solver.Statistics - before, solver.FailedAssumptions, words);
        return answer;
    }

    public bool IsTrue(Literal literal) => solver.IsTrue(literal);
}
