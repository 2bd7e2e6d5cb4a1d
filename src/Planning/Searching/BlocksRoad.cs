using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Places;
using BlocksPlanner.Encodings.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Plans in moves, for a problem that is the blocks world.</summary>
internal sealed class BlocksRoad(ProblemFile file, PlannerOptions options, IEvidenceStore? evidence) : Road(options)
{
    private readonly Problem problem = file.Problem;
    private readonly IEncoding? requested = EncodingChoice.Find(options.Encoding);
    private BlocksIncumbent? started;
    private EncodingChoice? choice;
    private IEncoding? chosen;
    private LimitedSearch? limited;

    protected override Incumbent? Search => started;

    protected override PlanUnit Unit => PlanUnit.Moves;

    protected override string Encoding => Used.Name;

    private IEncoding Used => limited?.Encoding ?? chosen ?? requested ?? EncodingChoice.ForSize(problem);

    /// <summary>The moves that a PDDL problem's hand adds to those of the search.</summary>
    private int HalfMoves => file.Pddl?.Reduction.HalfMoves ?? 0;

    /// <summary>Why no plan exists; or null, nearly always because one does. It takes no search to tell.</summary>
    public static Impossibility? FindImpossibility(Problem problem, Func<LimitedTable>? table = null) =>
        GoalConflicts.Find(problem)
        ?? (problem.HasLimitedTable ? (table?.Invoke() ?? new LimitedTable(problem)).Impossibility : null);

    protected override void Settle(SearchSettings settings)
    {
        var search = started = new BlocksIncumbent(problem, settings);
        if (FindImpossibility(problem, () => search.Table) is { } impossibility)
        {
            search.ProveImpossible(impossibility);
            return;
        }

        choice = new EncodingChoice(problem, Memory.Budget(Options.MemoryLimit) / Options.Threads, search.MaxMoves);
        chosen = requested ?? choice.Automatic();
        Obstacle = choice.FindObstacle(chosen);
        if (Obstacle is not null && requested is not null)
            throw Obstacle.ToRefusal();

        OfferFirstPlans(search, choice);
        if (requested is null && chosen == EncodingCatalog.Order)
            (limited = new LimitedSearch(search, evidence, Options.TimeLimit)).Run(orderFits: Obstacle is null);
        else if (Obstacle is null)
            chosen.Run(search, evidence);
    }

    protected override SearchProgress Describe(Incumbent search) =>
        new(Unit, search.LowerBound + HalfMoves, search.BestLength + HalfMoves);

    protected override PlanResult Complete(PlanResult result)
    {
        started?.EndLocalSearch();
        var (task, plan) = (file.Pddl, result.HasPlan ? started?.BestPlan : null);
        var moves = plan is null ? null : file.Complete(plan);
        var actions = moves is null ? null : task?.ActionsFor(moves);
        int? bound = (result.IsSettled ? result.LowerBound : BoundAtLimit()) + HalfMoves;
        return result with
        {
            Plan = plan,
            StateVariables = plan is null ? null : Used.StateVariables(problem),
            Moves = moves is null ? null : Name(moves, problem.NameOf, problem.Places?.Names),
            Steps = Name(moves ?? [], problem.SpellingOf, problem.Places?.Spellings).Select(move => $"{move}"),
            LowerBound = bound,
            Actions = actions,
            Cost = CostOf(actions?.Count),
            CostBound = file.HasMetric && bound is { } fewest ? CostOf(file.CountActions(fewest)) : null,
            IsForPddl = task is not null,
        };

        decimal? CostOf(int? actions) => task?.Task.InitialCost + (actions * task?.ActionCost);
    }

    private static MappedList<Move, BlockMove> Name(
        IReadOnlyList<Move> moves,
        Func<int, string> nameOf,
        IReadOnlyList<string>? places
    ) =>
        new(moves, move => new(nameOf(move.Block), nameOf(move.From), nameOf(move.To))
        {
            FromPlace = places?.ElementAtOrDefault(move.FromPlace),
            ToPlace = places?.ElementAtOrDefault(move.ToPlace),
        });

    /// <summary>
    /// The theory may improve the bound of an encoding that was cut short, but does not finish its proof.
    /// </summary>
    private int BoundAtLimit() =>
        Math.Max(
            started?.LowerBound ?? 0,
            Math.Min(choice?.Destinations.CountSureMoves() ?? 0, (started?.BestLength ?? 0) - 1)
        );

    private static void OfferFirstPlans(BlocksIncumbent search, EncodingChoice choice)
    {
        var greedy = Gn2.GreedyPlan(choice.Destinations);
        if (!search.Problem.HasLimitedTable || Replay.FindFault(search.Problem, greedy) is null)
            search.Offer(greedy);
        if (choice.Table != TableSupport.Unlimited && search.Table.FindPlan() is { } constructed)
            search.Offer(constructed);
    }
}
