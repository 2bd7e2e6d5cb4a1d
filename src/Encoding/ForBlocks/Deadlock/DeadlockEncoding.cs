using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// No steps: a variable for each block, "moves twice", and a clause for each cycle of waiting. The shortest length is
/// the number of blocks that must move, plus the fewest that meet every cycle. With costs, the least cost is that of
/// their first moves, plus the least for second moves that meet every cycle.
/// </summary>
internal sealed class DeadlockEncoding : CoreGuidedEncoding
{
    public override string Name => "deadlock";

    public override TableKind Tables => TableKind.Unlimited;

    public override bool TakesCosts => true;

    public override double EstimateClauses(Problem problem, int moves) => problem.Count;

    /// <summary>A limit on the table only removes plans, so a bound for an unlimited one holds either way.</summary>
    protected override Dictionary<string, Action<List<int>>> StartCheck(Problem problem, ICoreChecker checker) =>
        new DeadlockEvidence(PlacesAsBlocks.Relax(problem), checker).Steps;

    protected override Minimization Encode(Problem problem, IClauseSink clauses, CancellationToken cancellation) =>
        DeadlockFormula.Encode(problem, clauses, cancellation);

    protected override IEnumerable<Ticks> FindCores(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log) =>
        new FeedbackVertexSet(incumbent, solvers, log).Work();
}
