using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Ground;
using BlocksPlanner.Encodings.StateSpace;
using BlocksPlanner.Pddl.Grounding;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Plans in a domain's own actions, for any classical task.</summary>
/// <remarks>These searches may never end, so they stop before memory runs out even if nobody said so.</remarks>
internal sealed class TaskRoad(ProblemFile file, PlannerOptions options)
    : Road(options with { MemoryLimit = options.MemoryLimit ?? Memory.Budget(null) })
{
    /// <summary>
    /// For the greedy search: a fraction of a second at first, and some seconds if that finds nothing.
    /// </summary>
    private const long BriefWork = 100_000_000, LongWork = 3_000_000_000;

    private readonly ITaskEncoding? requested = EncodingCatalog.FindForTasks(options.Encoding);
    private TaskIncumbent? started;
    private ITaskEncoding? current;

    protected override Incumbent? Search => started;

    protected override PlanUnit Unit => PlanUnit.Actions;

    protected override string Encoding => (current ?? requested ?? EncodingCatalog.Ground).Name;

    protected override SearchProgress Describe(Incumbent search) =>
        new(Unit, search.LowerBound, search.BestLength)
        {
            CostBound = file.HasMetric ? InUserUnits(search.CostBound) : null,
            Cost = file.HasMetric ? InUserUnits(search.BestCost) : null,
        };

    protected override PlanResult Complete(PlanResult result)
    {
        var plan = result.HasPlan ? started?.BestPlan : null;
        return result with
        {
            Actions = plan is null ? null : new MappedList<GroundAction, string>(plan, Spell),
            Steps = plan?.Select(action => file.Task.Mention(action.Call)) ?? [],
            Cost = plan is null ? null : InUserUnits(started?.BestCost),
            CostBound =
                file.HasMetric && result.Status != PlanStatus.Unsolvable
                    ? InUserUnits(started?.CostBound) ?? file.Task.InitialCost
                    : null,
            StateVariables = started?.Task.Atoms.Length,
            IsForPddl = true,
        };
    }

    protected override void Settle(SearchSettings settings)
    {
        var search = started = new TaskIncumbent(Grounder.Ground(file.Task, settings.Cancellation), settings);
        if (requested?.FindObstacle(search.Task) is { } obstacle)
            throw obstacle.Suggesting(EncodingCatalog.Search.Name).ToRefusal();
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

    private string Spell(GroundAction action) => file.Task.Spell(action.Call);

    private decimal? InUserUnits(long? cost) => cost is { } own ? started?.Task.InUserUnits(own) : null;

    /// <summary>Where there is none, the invariants say why in plainer words than a search that ran dry.</summary>
    private void FindAnyPlan(TaskIncumbent search, long work)
    {
        new GreedyBestFirst(search).Run(work);
        if (search.Impossibility is not null)
            current = EncodingCatalog.Search;
        if (search.BestPlan is not null || requested == EncodingCatalog.Search)
            return;
        if (GroundEncoding.FindImpossibility(search.Task, search.Invariants) is not { } impossibility)
            return;
        current = EncodingCatalog.Ground;
        search.ProveImpossible(impossibility);
    }

    private void Run(TaskIncumbent search, ITaskEncoding encoding, Action<TaskIncumbent> run)
    {
        if (search.IsOver)
            return;
        current = encoding;
        run(search);
    }
}
