using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Debugging;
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
    private readonly Problem asked, problem;
    private readonly Destinations destinations;
    private readonly ILookup<int, Move> moves;

    private Explainer(Problem asked, IReadOnlyList<Move> plan)
    {
        this.asked = asked;
        problem = PlacesAsBlocks.Relax(asked);
        destinations = new Destinations(problem);
        moves = plan.Where(move => move.Block != Blocks.Nothing).ToLookup(move => move.Block);
    }

    /// <summary>The numbers above this are of places, which stand in as blocks.</summary>
    private int Count => asked.Count;

    /// <summary>
    /// Empty unless the result is proven. With a plan, the steps add up to its length, and any costs to its cost.
    /// </summary>
    public static List<PlanReason> Explain(ProblemFile file, PlanResult result, CancellationToken cancellation)
    {
        if (!result.IsSettled)
            return [];
        if (result.UnsolvableTask is { } task)
            return NoPlanExplainer.Explain(task, result.Reason ?? "", cancellation);
        if (result.Length == 0)
            return [new(ReasonKind.Search, 0, "the goal holds at the start")];
        if (result.StepCount is { } count)
            return result.Encoding == EncodingCatalog.Deadlock.Name
                ? [ChainOf(file.Stated.RequiredBlocks)]
                : [new(ReasonKind.Search, count, $"the solver ruled out fewer steps ({result.Encoding} encoding)")];

        var drawn = result.Pictures.Get(cancellation) is { IsGuess: false } sure ? sure : null;
        // The half moves of a classic PDDL problem were settled before the search, and get one reason together.
        var hand = file.IsPddl && result.Unit == PlanUnit.Moves ? file.NoHand : null;
        if (hand is not null)
            drawn = new(hand.Inner, [.. drawn?.Moves.Where(move => !move.From.IsHand && !move.To.IsHand) ?? []]);
        if (result.Length is not { } length)
            return [new(ReasonKind.Conflict, 0, result.Reason ?? "", drawn is null ? [] : InConflict(drawn.Problem))];

        List<PlanReason> reasons = drawn is null
            ? []
            : [.. new Explainer(drawn.Problem, drawn.Moves).FindReasons(cancellation), .. drawn.FurtherReasons];
        if (hand?.HalfMoves is > 0 and int halves)
            reasons.Add(new(ReasonKind.Hand, halves, "the hand must be emptied at the start, or filled at the end"));
        int steps = length - reasons.Sum(reason => reason.Steps);
        decimal? cost = drawn?.Problem.Costs is null ? null : result.Cost - reasons.Sum(reason => reason.Cost);
        if (steps < 0 || cost < 0)
            throw new WrongResultException($"a plan of {length} steps has reasons for more than it does");
        string rest = cost == 0 ? "the other steps cost nothing more" : $"no reason in words: {Refutation(result)}";
        return steps > 0 || cost > 0 ? [.. reasons, new(ReasonKind.Search, steps, rest) { Cost = cost }] : reasons;
    }

    private static PlanReason ChainOf(Problem problem)
    {
        var chain = new StepSchedule(new Destinations(problem)).LongestChain();
        string text = $"{Words.List(chain.Select(problem.Mention))} must move"
            + (chain.Count > 1 ? " in this order, as each is in the way of the next, or is its target" : "");
        return new(ReasonKind.Chain, chain.Count, text, NamesOf(problem, chain.Distinct()));
    }

    private static string[] InConflict(Problem problem) => NamesOf(problem, GoalConflicts.Find(problem)?.Blocks ?? []);

    private static string[] NamesOf(Problem problem, IEnumerable<int> blocks) => [.. blocks.Select(problem.NameOf)];

    private static string Refutation(PlanResult result) =>
        (result.Statistics.Calls > 0 && EncodingCatalog.Find(result.Encoding)?.Formula != FormulaKind.None
            ? "the solver"
            : "the search")
        + $" ruled out every {(result.IsByCost ? "cheaper" : "shorter")} plan ({result.Encoding} encoding)";

    private IEnumerable<PlanReason> FindReasons(CancellationToken cancellation)
    {
        var held = (asked.Arms?.HeldAtStart ?? []).Where(block => !MayEndHeld(block));
        foreach (int block in held.Where(moves.Contains))
            yield return FirstMove(ReasonKind.Hand, block, "starts in an arm, and may not end there");
        foreach (int block in destinations.Movers.Except(held).Where(moves.Contains))
            yield return FirstMove(ReasonKind.Mover, block, $"must move: {WhyMove(block)}");

        // A spare arm breaks a deadlock by holding a block, at no cost.
        if (asked.Arms?.Count > 1)
            yield break;
        var twice = moves.Select(each => each.Key).Where(block => StepsOf(block, visit: 1) > 0).ToHashSet();
        foreach (var (blocks, broken, overlaps) in DeadlockPacking.Find(destinations, twice, cancellation))
        {
            long dearest = blocks[..broken].Max(PriceOfStop);
            bool isSure = !overlaps && blocks[broken..].All(other => PriceOfStop(other) >= dearest);
            yield return Describe(isSure ? ReasonKind.Deadlock : ReasonKind.Overlap, blocks, broken);
        }
    }

    /// <summary>Of a block that may end in an arm, only the pick is sure.</summary>
    private PlanReason FirstMove(ReasonKind kind, int block, string why) =>
        new(kind, MayEndHeld(block) ? 1 : StepsOf(block, visit: 0), $"{Name(block)} {why}", problem.NameOf(block))
        {
            Cost = (asked.PriceOf(block).Once - (MayEndHeld(block) ? asked.PriceOf(block).LastPut : 0))
                * asked.Costs?.Unit,
        };

    /// <summary>The steps of a block's first move, or of a later one: a whole move, or a pick and a put.</summary>
    private int StepsOf(int block, int visit)
    {
        int landed = 0;
        return moves[block].Count(move => (move.To.IsHand ? landed : landed++) == visit);
    }

    private bool MayEndHeld(int block) => asked.Arms?.MayEndHeld.Contains(block) == true;

    private long PriceOfStop(int block) => asked.PriceOf(block).Again;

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
        var stops = blocks[..broken].GroupBy(block => moves[block].First(move => !move.To.IsHand).To, Name);
        string remedy = Words.List(
            stops.Select(each => $"{Words.List(each)} {(each.Count() > 1 ? "go" : "goes")} to {Name(each.Key)}")
        );
        int steps = blocks[..broken].Sum(block => StepsOf(block, visit: 1));
        return new(kind, steps, $"deadlock: {waiting}; {remedy} first", NamesOf(problem, blocks))
        {
            Cost = blocks[..broken].Sum(PriceOfStop) * asked.Costs?.Unit,
        };
    }

    private string Waits(int block, int other) =>
        $"{Name(block)} waits for {Name(other)} (above {Name(Between(block, other))})";

    /// <summary>The highest block that one must end above, and that the other starts above.</summary>
    private int Between(int block, int other) =>
        destinations.FindObstruction(block, other) ?? throw new WrongResultException("a deadlock is not real");
}
