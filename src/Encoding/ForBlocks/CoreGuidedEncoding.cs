using BlocksPlanner.Encodings.Cores;

namespace BlocksPlanner.Encodings.ForBlocks;

/// <summary>
/// An encoding without steps, whose bound rises core by core. Its evidence is a log of that, which it can check again.
/// </summary>
internal abstract class CoreGuidedEncoding : BlocksEncoding
{
    public sealed override FormulaKind Formula => FormulaKind.WithoutSteps;

    public sealed override IReadOnlyList<string> EvidenceFiles => [LogFile];

    public sealed override bool LogsEvidence => true;

    private string LogFile => $"{Name}.proof";

    public sealed override long? StateVariables(Instance instance) => null;

    public sealed override Obstacle? FindExportObstacle(Instance instance, int? steps) =>
        steps is not null
            ? new($"the {Name} encoding adds its clauses as it searches, so it has no one formula for K moves. "
                + "It has --format text without --moves")
        : instance.FindImpossibility() is null ? FindObstacle(instance, int.MaxValue)
        : null;

    public sealed override Export Export(Instance instance, int? steps)
    {
        var costs = instance.Problem.Costs;
        string aim = costs is null ? "the fewest moves" : "the least cost";
        var export = new Export(Name, $"{aim}, as a problem of MaxSAT", instance.Cancellation);
        if (instance.FindImpossibility() is { } impossibility)
        {
            export.AddImpossibility(impossibility);
            export.Minimization = new Minimization(0, [], IsExact: true);
        }
        else
            export.Minimization = Encode(instance.Problem, export.Clauses, instance.Cancellation);
        export.Minimization = export.Minimization with { CostUnit = costs?.Unit };
        return export;
    }

    public sealed override Obstacle? WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files) => null;

    /// <summary>With costs, the optimum is the plan's cost in the user's units.</summary>
    public sealed override void CheckBound(Instance instance, decimal optimum, IEvidenceReader files)
    {
        if (FindMismatch(instance.Problem) is { } mismatch)
            throw files.Reject(mismatch.Reason);
        long bound = CountBound(instance.Problem, files);
        var costs = instance.Problem.Costs;
        decimal shown = bound * (costs?.Unit ?? 1);
        files.Require(
            shown >= optimum,
            costs is null
                ? $"the evidence shows only that {Words.Count(bound, "move")} are needed, and the plan has {optimum}"
                : FormattableString.Invariant($"the evidence shows only a cost of {shown}, and the plan has {optimum}")
        );
    }

    /// <summary>The bound that a log shows, in the problem's own units.</summary>
    public long CountBound(Problem problem, IEvidenceReader files) =>
        files.CountCores(LogFile, checker => StartCheck(problem, checker));

    protected sealed override IEnumerable<Ticks> RaiseBound(
        BlocksIncumbent incumbent,
        SolverPool solvers,
        IEvidenceWriter? log
    ) => FindCores(incumbent, solvers, log is null ? null : new CoreLog(log.Create(LogFile)));

    protected abstract IEnumerable<Ticks> FindCores(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log);

    /// <summary>
    /// Gives the checker the first bound and terms. Returns, by keyword, what checks each of the encoding's own steps.
    /// </summary>
    protected abstract Dictionary<string, Action<List<int>>> StartCheck(Problem problem, ICoreChecker checker);

    /// <summary>Writes its clauses at once, for a problem that has a plan.</summary>
    /// <exception cref="InputException">They are too many.</exception>
    protected abstract Minimization Encode(Problem problem, IClauseSink clauses, CancellationToken cancellation);
}
