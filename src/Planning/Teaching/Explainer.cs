using BlocksPlanner.Encodings;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Teaching;

/// <summary>
/// Says why no shorter plan exists. The reasons come from the problem and the plan, whatever found it, and hold on
/// any table, as a limit only removes plans. What they leave over is put down to the search.
/// </summary>
internal sealed class Explainer
{
    private readonly Problem problem;
    private readonly Destinations destinations;
    private readonly ILookup<int, Move> moves;

    private Explainer(Problem asked, IReadOnlyList<Move> plan)
    {
        problem = asked.Places is null ? asked : new UnlimitedRelaxation(new Layout(asked)).Problem;
        (destinations, moves, Count) = (new Destinations(problem), plan.ToLookup(move => move.Block), asked.Count);
    }

    /// <summary>The numbers above this are of places, which stand in as blocks.</summary>
    private int Count { get; }

    /// <summary>Empty unless the result is proven. With a plan, the steps add up to its length.</summary>
    public static List<PlanReason> Explain(ProblemFile file, PlanResult result, CancellationToken cancellation)
    {
        if (result.Status == PlanStatus.Unsolvable)
        {
            var conflict = result.Unit == PlanUnit.Moves ? GoalConflicts.Find(file.Problem) : null;
            string[] blocks = conflict is null ? [] : NamesOf(file.Problem, conflict.Blocks ?? []);
            return [new(ReasonKind.Conflict, 0, result.Reason ?? "", blocks)];
        }
        if (result is not { Status: PlanStatus.Optimal, Length: { } length })
            return [];

        List<PlanReason> reasons = [];
        if (result.Plan is { } plan)
            reasons.AddRange(new Explainer(file.Problem, plan).FindReasons(cancellation));
        if (result.Plan is not null && file.Scale.HalfMoves is > 0 and int halves)
            reasons.Add(new(ReasonKind.Hand, halves, "the hand must be emptied at the start, or filled at the end"));
        int rest = length - reasons.Sum(reason => reason.Steps);
        if (rest < 0)
            throw new WrongResultException($"a plan of {length} moves has reasons for {length - rest}");
        if (rest > 0)
            reasons.Add(new(ReasonKind.Search, rest, $"no reason in words: {Refutation(result)}"));
        return length > 0 ? reasons : [new(ReasonKind.Search, 0, "the goal holds at the start")];
    }

    private static string[] NamesOf(Problem problem, IEnumerable<int> blocks) => [.. blocks.Select(problem.NameOf)];

    private static string Refutation(PlanResult result) =>
        (result.Statistics.Calls > 0 && EncodingCatalog.Find(result.Encoding)?.Formula != FormulaKind.None
            ? "the solver"
            : "the search")
        + $" ruled out every {(result is { HasMetric: true, Unit: PlanUnit.Actions } ? "cheaper" : "shorter")} plan "
        + $"({result.Encoding} encoding)";

    private IEnumerable<PlanReason> FindReasons(CancellationToken cancellation)
    {
        foreach (int block in destinations.Movers)
            yield return new(ReasonKind.Mover, 1, $"{Name(block)} must move: {WhyMove(block)}", problem.NameOf(block));
        var twice = moves.Where(each => each.Count() > 1).Select(each => each.Key).ToHashSet();
        foreach (var (blocks, broken, overlaps) in DeadlockPacking.Find(destinations, twice, cancellation))
            yield return Describe(overlaps ? ReasonKind.Overlap : ReasonKind.Deadlock, blocks, broken);
    }

    private string Name(Support support) =>
        support.Number > Count ? $"the floor of {Words.Printable(problem.NameOf(support))}" : problem.Mention(support);

    private string Name(int block) => Name((Support)block);

    private string WhyMove(int block)
    {
        var goal = problem.Goal;
        Support support = problem.Initial.SupportOf(block), wanted = goal.SupportOf(block);
        return !wanted.IsAnywhere && wanted != support
                ? $"it is on {Name(support)}, and the goal wants it on {Name(wanted)}"
            : destinations.MustMove(support) ? $"it is on {Name(support)}, which must move"
            : goal.MustBeClear(support.Block) ? $"it is on {Name(support)}, which must end clear"
            : $"it is on {Name(support)}, where the goal wants {Name(goal.CoverOf(support.Block))}";
    }

    private PlanReason Describe(ReasonKind kind, int[] blocks, int broken)
    {
        string waiting = blocks switch
        {
            [int only] => $"{Name(only)} waits for itself, as it starts and ends above {Name(Between(only, only))}",
            _ when broken > 1 => $"{Words.List(blocks.Select(Name))} all wait for one another",
            _ => string.Join(", ", blocks.Zip([.. blocks[1..], blocks[0]], Waits)),
        };
        var stops = blocks[..broken].GroupBy(block => moves[block].First().To, Name);
        string remedy = Words.List(
            stops.Select(each => $"{Words.List(each)} {(each.Count() > 1 ? "go" : "goes")} to {Name(each.Key)}")
        );
        return new(kind, broken, $"deadlock: {waiting}; {remedy} first", NamesOf(problem, blocks));
    }

    private string Waits(int block, int other) =>
        $"{Name(block)} waits for {Name(other)} (above {Name(Between(block, other))})";

    /// <summary>The highest block that one must end above, and that the other starts above.</summary>
    private int Between(int block, int other) =>
        destinations.FindObstruction(block, other) ?? throw new WrongResultException("a deadlock is not real");
}
