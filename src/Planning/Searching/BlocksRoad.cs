using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Places;
using BlocksPlanner.Encodings.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Plans in moves, for a problem that is the blocks world.</summary>
internal static class BlocksRoad
{
    public static PlanResult Solve(ProblemFile file, PlannerOptions options, CancellationToken cancellation)
    {
        if (Roads.FindObstacle(file, options.Encoding) is { } obstacle)
            throw new InputException(obstacle).AsRefusal();
        var (problem, task) = (file.Problem, file.Pddl);
        var result = Search(problem, options, cancellation);
        var moves = result.Plan is null ? null : file.Complete(result.Plan);
        var actions = moves is null ? null : task?.ActionsFor(moves);
        int? bound = result.LowerBound + (task?.Reduction.HalfMoves ?? 0);
        return result with
        {
            Moves = moves?.Select(move => Name(move, problem.NameOf, problem.Places?.Names)).ToList(),
            Steps = moves?.Select(move => $"{Name(move, problem.SpellingOf, problem.Places?.Spellings)}") ?? [],
            LowerBound = bound,
            Actions = actions,
            Cost = CostOf(actions?.Count),
            CostBound = file.HasMetric && bound is { } fewest ? CostOf(file.CountActions(fewest)) : null,
            IsForPddl = task is not null,
        };

        static BlockMove Name(Move move, Func<int, string> nameOf, IReadOnlyList<string>? places) =>
            new(nameOf(move.Block), nameOf(move.From), nameOf(move.To))
            {
                FromPlace = places?.ElementAtOrDefault(move.FromPlace),
                ToPlace = places?.ElementAtOrDefault(move.ToPlace),
            };

        decimal? CostOf(int? actions) => task?.Task.InitialCost + (actions * task?.ActionCost);
    }

    /// <summary>Why no plan exists; or null, nearly always because one does. It takes no search to tell.</summary>
    public static string? FindImpossibility(Problem problem, Func<LimitedTable>? table = null) =>
        GoalConflicts.Find(problem)
        ?? (problem.HasLimitedTable ? (table?.Invoke() ?? new LimitedTable(problem)).Impossibility : null);

    private static PlanResult Search(Problem problem, PlannerOptions options, CancellationToken cancellation)
    {
        var requested = EncodingChoice.Find(options.Encoding);
        using var run = new SearchRun(options, cancellation);
        var search = new BlocksSearch(problem, run.Settings) { OpenLog = options.OpenLog };
        if (FindImpossibility(problem, () => search.Table) is { } impossibility)
        {
            search.ProveImpossible(impossibility);
            return run.Conclude(search, (requested ?? EncodingChoice.ForSize(problem)).Name, PlanUnit.Moves);
        }

        var choice = new EncodingChoice(problem, Memory.Budget(options.MemoryLimit) / options.Threads, search.MaxMoves);
        var encoding = requested ?? choice.Automatic();
        string? obstacle = choice.FindObstacle(encoding);
        if (obstacle is not null && requested is not null)
            throw new InputException(obstacle).AsRefusal();

        OfferFirstPlans(search, choice);
        options.OnStart?.Invoke(search);
        var limited =
            requested is null && encoding == EncodingCatalog.Order
                ? new LimitedSearch(search, options.TimeLimit)
                : null;
        run.WithinLimits(() =>
        {
            if (limited is not null)
                limited.Run(orderFits: obstacle is null);
            else if (obstacle is null)
                encoding.Run(search);
            run.TryOutUnusedCommand(search);
        });
        var result = run.Conclude(search, (limited?.Encoding ?? encoding).Name, PlanUnit.Moves, obstacle) with
        {
            Plan = search.BestPlan,
        };
        return result.IsSettled ? result : result with { LowerBound = BoundAtLimit(search, choice.Destinations) };
    }

    /// <summary>
    /// The theory may improve the bound of an encoding that was cut short, but does not finish its proof.
    /// </summary>
    private static int BoundAtLimit(Search search, Destinations destinations) =>
        Math.Max(search.LowerBound, Math.Min(destinations.CountSureMoves(), (search.BestLength ?? 0) - 1));

    private static void OfferFirstPlans(BlocksSearch search, EncodingChoice choice)
    {
        var greedy = Scheduler.GreedyPlan(choice.Destinations);
        if (!search.Problem.HasLimitedTable || Replay.FindFault(search.Problem, greedy) is null)
            search.Offer(greedy);
        if (choice.Table != TableSupport.Unlimited && search.Table.FindPlan() is { } constructed)
            search.Offer(constructed);
    }
}
