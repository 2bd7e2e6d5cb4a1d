using BlocksPlanner.Encodings;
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
            Moves = moves?.Select(move => Name(move, problem.NameOf)).ToList(),
            Steps = moves?.Select(move => $"{Name(move, problem.SpellingOf)}") ?? [],
            LowerBound = bound,
            Actions = actions,
            Cost = CostOf(actions?.Count),
            CostBound = file.HasMetric && bound is { } fewest ? CostOf(file.CountActions(fewest)) : null,
            IsForPddl = task is not null,
        };

        static BlockMove Name(Move move, Func<int, string> nameOf) =>
            new(nameOf(move.Block), nameOf(move.From), nameOf(move.To));

        decimal? CostOf(int? actions) => task?.Task.InitialCost + (actions * task?.ActionCost);
    }

    /// <summary>Why no plan exists, or null if one does. It takes no search to tell.</summary>
    public static string? FindImpossibility(Problem problem) =>
        GoalConflicts.Find(problem) ?? LimitedTable.FindObstacle(problem);

    private static PlanResult Search(Problem problem, PlannerOptions options, CancellationToken cancellation)
    {
        var requested = EncodingChoice.Find(options.Encoding);
        using var run = new SearchRun(options, cancellation);
        var search = new BlocksSearch(problem, run.Settings) { OpenLog = options.OpenLog };
        if (FindImpossibility(problem) is { } impossibility)
        {
            search.ProveImpossible(impossibility);
            return run.Conclude(search, (requested ?? EncodingChoice.ForSize(problem)).Name, PlanUnit.Moves);
        }

        var choice = new EncodingChoice(problem, Memory.Budget(options.MemoryLimit) / options.Threads, search.MaxMoves);
        var encoding = requested ?? choice.Automatic();
        string? obstacle = choice.FindObstacle(encoding);
        if (obstacle is not null && requested is not null)
            throw new InputException(obstacle).AsRefusal();

        search.Offer(FallbackPlan(problem, choice.Destinations));
        options.OnStart?.Invoke(search);
        if (obstacle is null)
        {
            run.WithinLimits(() =>
            {
                encoding.Run(search);
                run.TryOutUnusedCommand(search);
            });
        }
        var result = run.Conclude(search, encoding.Name, PlanUnit.Moves, obstacle) with { Plan = search.BestPlan };
        return result.IsSettled ? result : result with { LowerBound = BoundAtLimit(search, choice.Destinations) };
    }

    /// <summary>
    /// The theory may improve the bound of an encoding that was cut short, but does not finish its proof.
    /// </summary>
    private static int BoundAtLimit(Search search, Destinations destinations) =>
        Math.Max(search.LowerBound, Math.Min(destinations.CountSureMoves(), (search.BestLength ?? 0) - 1));

    private static List<Move> FallbackPlan(Problem problem, Destinations destinations)
    {
        var greedy = Scheduler.GreedyPlan(destinations);
        return problem.MaxStacks is { } limit && Replay.FindFault(problem, greedy) is not null
            ? LimitedTable.Plan(problem, limit)
            : greedy;
    }
}
