using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks.Ground;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Plans in a domain's own actions, for any classical task.</summary>
/// <remarks>These searches may never end, so they stop before memory runs out even if nobody said so.</remarks>
internal sealed class TaskRoad(ProblemFile file, PlannerOptions options)
    : Road(file, options with { MemoryLimit = options.MemoryLimit ?? Memory.Budget(null) })
{
    /// <summary>
    /// For the greedy search: a fraction of a second at first, and some seconds if that finds nothing.
    /// </summary>
    private const long BriefWork = 100_000_000, LongWork = 3_000_000_000;

    private readonly ITaskEncoding? requested = EncodingCatalog.FindForTasks(options.Encoding);
    private TaskIncumbent? started;
    private ITaskEncoding? current;

    protected override Incumbent? Incumbent => started;

    protected override PlanUnit Unit => PlanUnit.Actions;

    protected override string Encoding => (current ?? requested ?? EncodingCatalog.Ground).Name;

    protected override SearchProgress Describe(Incumbent incumbent) =>
        new(Unit, incumbent.LowerBound, incumbent.BestLength)
        {
            CostBound = File.HasMetric ? InUserUnits(incumbent.CostBound) : null,
            Cost = File.HasMetric ? InUserUnits(incumbent.BestCost) : null,
        };

    protected override PlanResult Complete(PlanResult result)
    {
        var plan = result.HasPlan ? started?.BestPlan : null;
        return result with
        {
            Actions = plan is null ? null : new MappedList<GroundAction, string>(plan, Spell),
            Steps = plan?.Select(action => File.Task.Mention(action.Call)) ?? [],
            Cost = plan is null ? null : InUserUnits(started?.BestCost),
            CostBound =
                File.HasMetric && result.Status != PlanStatus.Unsolvable
                    ? InUserUnits(started?.CostBound) ?? File.Task.InitialCost
                    : null,
            StateVariables = started?.Task.Atoms.Length,
            IsForPddl = true,
        };
    }

    protected override void Settle(Instance instance, SearchSettings settings)
    {
        var incumbent = started = new TaskIncumbent(instance, settings);
        if (requested?.FindObstacle(incumbent.Task) is { } obstacle)
            throw obstacle.Suggesting(EncodingCatalog.Search.Name).ToRefusal();
        FindAnyPlan(incumbent, BriefWork);

        var main = requested ?? EncodingCatalog.ForTasks.First(encoding => encoding.FindObstacle(incumbent.Task) is null);
        // A solver that does not learn is there to be watched or tested, and so has the problem to itself if it can.
        if (requested is null && (Solvers.Learn || incumbent.BestPlan is null))
        {
            if (main == EncodingCatalog.Ground && Solvers.Learn)
                Run(incumbent, main, main.RunBriefly);
            Run(incumbent, EncodingCatalog.Search, EncodingCatalog.Search.RunBriefly);
        }
        if (incumbent.BestPlan is null && !incumbent.IsOver)
            FindAnyPlan(incumbent, LongWork);
        Run(incumbent, main, main.Run);
    }

    private string Spell(GroundAction action) => File.Task.Spell(action.Call);

    private decimal? InUserUnits(long? cost) => cost is { } own ? started?.Task.InUserUnits(own) : null;

    /// <summary>Where there is none, the invariants say why in plainer words than a search that ran dry.</summary>
    private void FindAnyPlan(TaskIncumbent incumbent, long work)
    {
        new GreedyBestFirst(incumbent).Run(work);
        if (incumbent.Impossibility is not null)
            current = EncodingCatalog.Search;
        if (incumbent.BestPlan is not null || requested == EncodingCatalog.Search)
            return;
        if (GroundEncoding.FindImpossibility(incumbent.Task, incumbent.Instance.Invariants) is not { } impossibility)
            return;
        current = EncodingCatalog.Ground;
        incumbent.ProveImpossible(impossibility);
    }

    private void Run(TaskIncumbent incumbent, ITaskEncoding encoding, Action<TaskIncumbent, SolverPool> run)
    {
        if (incumbent.IsOver)
            return;
        current = encoding;
        run(incumbent, Solvers);
    }
}
