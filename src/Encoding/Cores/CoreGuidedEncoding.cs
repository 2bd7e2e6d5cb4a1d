namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// An encoding without steps, whose bound rises core by core. Its evidence is a log of that, which it can check again.
/// </summary>
internal abstract class CoreGuidedEncoding : IEncoding
{
    public abstract string Name { get; }

    public abstract TableSupport Tables { get; }

    public string EvidenceFile => $"{Name}.proof";

    public long? StateVariables(Problem problem) => null;

    public abstract double EstimateClauses(Problem problem, int moves);

    public void Run(BlocksSearch search, IEvidenceStore? evidence = null) =>
        RaiseBound(search, evidence is null ? null : new CoreLog(evidence.Create(EvidenceFile)));

    /// <summary>
    /// Gives the checker the first bound and terms. Returns, by keyword, what checks each of the encoding's own steps.
    /// </summary>
    public abstract Dictionary<string, Action<List<int>>> StartCheck(Problem problem, ICoreChecker checker);

    protected abstract void RaiseBound(BlocksSearch search, CoreLog? log);
}
