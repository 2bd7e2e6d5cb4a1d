using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Holding;
using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Encodings.ForBlocks.Arms;

/// <summary>
/// No steps: a variable for each block, "is parked", and a clause for each set of blocks that the arms cannot all hold
/// on their way. Its plans are picks and puts. <see cref="ArmEvents"/> says why its optimum bounds every plan.
/// </summary>
internal sealed class ArmsEncoding : CoreGuidedEncoding
{
    public override string Name => "arms";

    public override TableKind Tables => TableKind.Unlimited;

    public override bool TakesArms => true;

    public override bool TakesCosts => true;

    /// <summary>A block of a clique is in two counters, which go up to the number of arms.</summary>
    public override double EstimateClauses(Problem problem, int moves) =>
        problem.Arms?.Count is { } arms && arms < problem.Count ? 5.0 * arms * problem.Count : problem.Count;

    /// <summary>A limit on the table only removes plans, so a bound for an unlimited one holds either way.</summary>
    protected override Dictionary<string, Action<List<int>>> StartCheck(Problem problem, ICoreChecker checker) =>
        new ArmsEvidence(new ArmEvents(PlacesAsBlocks.Relax(problem)), checker).Steps;

    protected override Minimization Encode(Problem problem, IClauseSink clauses, CancellationToken cancellation) =>
        ArmsFormula.Encode(new ArmEvents(problem), clauses);

    protected override IEnumerable<Ticks> FindCores(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log) =>
        new LazyStuckSets(incumbent, solvers, log).Work();
}
