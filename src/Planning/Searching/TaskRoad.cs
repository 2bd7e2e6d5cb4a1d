using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks;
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

    private TaskIncumbent? started;

    protected override Incumbent? Incumbent => started;

    protected override PlanUnit Unit => PlanUnit.Actions;

    protected override PlanEncoding Used { get => field ?? Candidates[0]; set; }

    private IReadOnlyList<TaskEncoding> Candidates => Requested is TaskEncoding only ? [only] : AutoChoice.ForTasks;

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
        };
    }

    protected override void Settle(Instance instance, SearchSettings settings)
    {
        var incumbent = started = new TaskIncumbent(instance, settings);
        var able = Candidates.Where(encoding => ObstacleTo(encoding) is null).ToList();
        if (able is [] && EncodingChoice.FindObstacle(Used, AutoChoice.ForTasks[^1], ObstacleTo) is { } obstacle)
            throw obstacle.ToRefusal();
        FindAnyPlan(incumbent, BriefWork);

        // A solver that does not learn has the problem to itself, unless there is no plan yet.
        if (Requested is null && (Solvers.Learn || incumbent.BestPlan is null))
        {
            foreach (var encoding in able.Where(encoding => Solvers.Learn || encoding.Formula == FormulaKind.None))
                Run(incumbent, encoding, briefly: true);
        }
        if (incumbent.BestPlan is null && !incumbent.IsOver)
            FindAnyPlan(incumbent, LongWork);
        Run(incumbent, able[0], briefly: false);

        Obstacle? ObstacleTo(PlanEncoding encoding) => encoding.FindObstacle(instance, settings.MaxLength);
    }

    private string Spell(GroundAction action) => File.Task.Spell(action.Call);

    private decimal? InUserUnits(long? cost) => cost is { } own ? started?.Task.InUserUnits(own) : null;

    /// <summary>Where there is none, the invariants say why in plainer words than a search that ran dry.</summary>
    private void FindAnyPlan(TaskIncumbent incumbent, long work)
    {
        new GreedyBestFirst(incumbent).Run(work);
        if (incumbent.Impossibility is not null)
            Used = AutoChoice.ForTasks[^1];
        foreach (var encoding in incumbent.BestPlan is null ? Candidates : [])
        {
            if (encoding.FindImpossibility(incumbent.Instance) is not { } impossibility)
                continue;
            Used = encoding;
            incumbent.ProveImpossible(impossibility);
            return;
        }
    }

    private void Run(TaskIncumbent incumbent, TaskEncoding encoding, bool briefly)
    {
        if (incumbent.IsOver)
            return;
        Used = encoding;
        encoding.RaiseBound(incumbent, Solvers, briefly);
    }
}
