using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Ground;
using BlocksPlanner.Encodings.StateSpace;
using BlocksPlanner.Pddl.Grounding;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Plans in a domain's own actions, for any classical task.</summary>
internal sealed class TaskRoad(ITaskEncoding? requested)
{
    /// <summary>
    /// For the greedy search: a fraction of a second at first, and some seconds if that finds nothing.
    /// </summary>
    private const long BriefWork = 100_000_000, LongWork = 3_000_000_000;

    private TaskSearch? started;
    private ITaskEncoding current = requested ?? EncodingCatalog.Ground;

    public static PlanResult Solve(ProblemFile file, PlannerOptions options, CancellationToken cancellation)
    {
        if (Roads.FindObstacle(file, options.Encoding) is { } obstacle)
            throw new InputException(obstacle).AsRefusal();

        // These searches may never end, so they stop before the machine runs out of memory even if nobody said so.
        using var run = new SearchRun(
            options with
            {
                MemoryLimit = options.MemoryLimit ?? Memory.Budget(null),
            },
            cancellation
        );
        var road = new TaskRoad(EncodingCatalog.FindForTasks(options.Encoding));
        run.WithinLimits(() =>
        {
            var search = road.started = new TaskSearch(
                Grounder.Ground(file.Task, run.Settings.Cancellation),
                run.Settings
            );
            options.OnStart?.Invoke(search);
            road.Settle(search);
            run.TryOutUnusedCommand(search);
        });

        var result = run.Conclude(road.started, road.current.Name, PlanUnit.Actions);
        return result with
        {
            Actions = road.started?.BestPlan?.Select(action => file.Task.Spell(action.Call)).ToList(),
            Steps = road.started?.BestPlan?.Select(action => file.Task.Mention(action.Call)) ?? [],
            Cost = road.started is { BestCost: { } cost } search ? search.Task.InUserUnits(cost) : null,
            CostBound =
                file.HasMetric && result.Status != PlanStatus.Unsolvable
                    ? road.started?.Task.InUserUnits(road.started.CostBound) ?? file.Task.InitialCost
                    : null,
            IsForPddl = true,
        };
    }

    private void Settle(TaskSearch search)
    {
        if (requested?.FindObstacle(search.Task) is { } obstacle)
            throw new InputException($"{obstacle}. Try --encoding {EncodingCatalog.Search.Name}").AsRefusal();
        FindAnyPlan(search, BriefWork);

        var main = requested ?? EncodingCatalog.ForTasks.First(encoding => encoding.FindObstacle(search.Task) is null);
        // A solver that does not learn is there to be watched or tested, and so has the problem to itself if it can.
        if (requested is null && (search.Solver.Learns || search.BestPlan is null))
        {
            if (main == EncodingCatalog.Ground && search.Solver.Learns)
                Run(search, main, main.RunBriefly);
            Run(search, EncodingCatalog.Search, EncodingCatalog.Search.RunBriefly);
        }
        if (search.BestPlan is null && !search.IsOver)
            FindAnyPlan(search, LongWork);
        Run(search, main, main.Run);
    }

    /// <summary>Where there is none, the invariants say why in plainer words than a search that ran dry.</summary>
    private void FindAnyPlan(TaskSearch search, long work)
    {
        new GreedySearch(search).Run(work);
        if (search.Impossibility is not null)
            current = EncodingCatalog.Search;
        if (search.BestPlan is not null || requested == EncodingCatalog.Search)
            return;
        if (GroundEncoding.FindImpossibility(search.Task, search.Invariants) is not { } impossibility)
            return;
        current = EncodingCatalog.Ground;
        search.ProveImpossible(impossibility);
    }

    private void Run(TaskSearch search, ITaskEncoding encoding, Action<TaskSearch> run)
    {
        if (search.IsOver)
            return;
        current = encoding;
        run(search);
    }
}
