using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks;
using BlocksPlanner.Encodings.ForTasks.Parallel;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Shares the time for a ground task among first plans, cheaper plans and the encodings' bounds.</summary>
/// <param name="incumbent">Of the task.</param>
/// <param name="requested">Null for <c>auto</c>.</param>
/// <param name="solvers">For the encodings.</param>
/// <param name="timeLimit">The longer it is, the more work a cheaper plan gets.</param>
internal sealed class GroundSearch(
    TaskIncumbent incumbent,
    PlanEncoding? requested,
    SolverPool solvers,
    TimeSpan? timeLimit
)
{
    /// <summary>
    /// For the greedy search: a fraction of a second at first, and some seconds if that finds nothing.
    /// </summary>
    private const long BriefWork = 100_000_000, LongWork = 3_000_000_000, NoLimit = long.MaxValue / 2;

    private const long WorkPerSecond = 300_000_000;

    /// <summary>The encoding that the answer or the bound is from; null until one is chosen.</summary>
    public PlanEncoding? Used { get; private set; }

    private SuccessorGenerator Successors => field ??= new(incumbent.Task);

    private IReadOnlyList<TaskEncoding> Candidates => requested is TaskEncoding only ? [only] : AutoChoice.ForTasks;

    /// <exception cref="InputException">No encoding can take the task.</exception>
    public void Run()
    {
        var able = Candidates.Where(encoding => ObstacleTo(encoding) is null).ToList();
        var first = requested ?? Candidates[0];
        if (able is [] && EncodingChoice.FindObstacle(first, AutoChoice.ForTasks[^1], ObstacleTo) is { } obstacle)
            throw obstacle.ToRefusal();
        Used = able[0];
        if (incumbent.IsOver)
            return;
        if (able[0] is ParallelEncoding parallel)
            SolveInSteps(parallel);
        else
            SolveInSequence(able, mayRace: ObstacleTo(AutoChoice.ForAnyPlan) is null);

        Obstacle? ObstacleTo(PlanEncoding encoding) =>
            encoding.FindObstacle(incumbent.Instance, incumbent.Settings.MaxLength);
    }

    private void SolveInSteps(ParallelEncoding encoding)
    {
        if (encoding.FindImpossibility(incumbent.Instance) is { } impossibility)
        {
            incumbent.ProveImpossible(impossibility);
            return;
        }
        if (incumbent.Settings.TakesAnyPlan && solvers.Learn)
        {
            // No horizon shows that there is no plan, so the searches over states get a small share in the end.
            var (race, firstPlans) = (encoding.StartRace(incumbent, solvers), new FirstPlans(incumbent, Successors));
            while (incumbent.NeedsFirstPlan)
            {
                race.Run(BriefWork);
                firstPlans.Run(BriefWork / 50);
            }
        }
        Run(encoding, briefly: false);
        if (incumbent.Impossibility is not null)
            Used = AutoChoice.ForTasks[^1];
    }

    private void SolveInSequence(List<TaskEncoding> able, bool mayRace)
    {
        var firstPlans = new FirstPlans(incumbent, Successors);
        PlanImprover? improver = null;
        bool isAuto = requested is null && solvers.Learn, takesAny = incumbent.Settings.TakesAnyPlan;
        if (!takesAny)
            FindAnyPlan(firstPlans, BriefWork);
        if (isAuto && mayRace && incumbent.NeedsFirstPlan)
            firstPlans.Join(AutoChoice.ForAnyPlan.StartRace(incumbent, solvers));
        FindAnyPlan(firstPlans, !takesAny ? ShareOfTime(0.4) : requested is null ? NoLimit : LongWork);
        // The longer the plan, the less likely a proof.
        Improve(ShareOfTime(incumbent.BestLength switch { > 40 => 0.6, > 20 => 0.2, _ => 0 }));

        // A solver that does not learn has the problem to itself, unless there is no plan yet.
        var brief = able.Where(encoding => solvers.Learn || encoding.Formula == FormulaKind.None);
        foreach (var encoding in requested is null && (solvers.Learn || incumbent.BestPlan is null) ? brief : [])
            Run(encoding, briefly: true);
        FindAnyPlan(firstPlans, LongWork);
        Improve(Math.Max(BriefWork, ShareOfTime(0.15)));
        Run(able[0], briefly: false);

        void Improve(long work)
        {
            if (isAuto && work > 0 && incumbent is { IsOver: false, BestPlan: not null })
                (improver ??= new(incumbent, Successors)).Run(work);
        }
    }

    /// <summary>About so much of the time limit, as work. Without one a signal may come at any time, so a second stands in.</summary>
    private long ShareOfTime(double share) =>
        (long)Math.Min(LongWork * 10, share * WorkPerSecond * (timeLimit?.TotalSeconds ?? 1));

    /// <summary>Where there is none, the invariants say why in plainer words than a search that ran dry.</summary>
    private void FindAnyPlan(FirstPlans firstPlans, long work)
    {
        if (work == 0 || !incumbent.NeedsFirstPlan)
            return;
        firstPlans.Run(work);
        if (incumbent.Impossibility is not null)
            Used = AutoChoice.ForTasks[^1];
        else if (incumbent is { IsSatisfied: true, IsProven: false })
            Used = firstPlans.Last is HorizonRace ? AutoChoice.ForAnyPlan : AutoChoice.ForTasks[^1];
        // The invariants of a large task take seconds, which a limit may not leave.
        bool isWorthAsking =
            incumbent.Impossibility is not null || incumbent.Task.Actions.Length < 10_000 || work >= LongWork;
        foreach (var encoding in incumbent.BestPlan is null && isWorthAsking ? Candidates : [])
        {
            if (encoding.FindImpossibility(incumbent.Instance) is not { } impossibility)
                continue;
            Used = encoding;
            incumbent.ProveImpossible(impossibility);
            return;
        }
    }

    private void Run(TaskEncoding encoding, bool briefly)
    {
        if (incumbent.IsOver)
            return;
        Used = encoding;
        encoding.RaiseBound(incumbent, solvers, briefly);
    }
}
