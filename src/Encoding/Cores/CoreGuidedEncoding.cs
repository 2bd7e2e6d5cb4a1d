namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The shortest length is a constant, plus the fewest of some terms that a model can make true; or, unless it is exact,
/// at least that.
/// </summary>
internal sealed record Minimization(int Constant, IReadOnlyList<Literal> Terms, bool IsExact);

/// <summary>
/// An encoding without steps, whose bound rises core by core. Its evidence is a log of that, which it can check again.
/// </summary>
internal abstract class CoreGuidedEncoding : IEncoding
{
    public abstract string Name { get; }

    public abstract TableKind Tables { get; }

    public string EvidenceFile => $"{Name}.proof";

    public long? StateVariables(Problem problem) => null;

    public abstract double EstimateClauses(Problem problem, int moves);

    public void Run(BlocksIncumbent incumbent, SolverPool solvers, IEvidenceStore? evidence = null) =>
        RaiseBound(incumbent, solvers, evidence is null ? null : new CoreLog(evidence.Create(EvidenceFile)));

    /// <summary>
    /// Gives the checker the first bound and terms. Returns, by keyword, what checks each of the encoding's own steps.
    /// </summary>
    public abstract Dictionary<string, Action<List<int>>> StartCheck(Problem problem, ICoreChecker checker);

    /// <summary>Writes its clauses at once, for a problem that has a plan.</summary>
    /// <exception cref="InputException">They are too many.</exception>
    public abstract Minimization Encode(Problem problem, IClauseSink clauses, CancellationToken cancellation);

    protected abstract void RaiseBound(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log);
}
