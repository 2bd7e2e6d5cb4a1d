using System.Diagnostics.CodeAnalysis;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks;
using BlocksPlanner.Encodings.ForTasks.Parallel;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Planning.Reading;
using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// Plans in a domain's own actions, for any classical task. If it is a blocks world with a twist, that search comes
/// first; the task is grounded only if its bound and its plan do not meet, and the search goes on from them.
/// </summary>
/// <remarks>These searches may never end, so they stop before memory runs out even if nobody said so.</remarks>
internal sealed class TaskRoad(ProblemFile file, PlannerOptions options, IEvidenceWriter? evidence)
    : Road(file, options with { MemoryLimit = options.MemoryLimit ?? Memory.Budget(null) })
{
    /// <summary>
    /// For the greedy search: a fraction of a second at first, and some seconds if that finds nothing.
    /// </summary>
    private const long BriefWork = 100_000_000, LongWork = 3_000_000_000, NoLimit = long.MaxValue / 2;

    private const long WorkPerSecond = 300_000_000;

    private TaskIncumbent? started;

    /// <summary>That of the likeliest twist, once it has begun.</summary>
    private TwistSearch? searched;

    protected override Incumbent? Incumbent => started;

    protected override PlanUnit Unit => File.VariantUnit ?? (IsInMoves ? PlanUnit.Moves : PlanUnit.Actions);

    private bool HasSteps => Requested is { IsParallel: true };

    private bool IsInMoves => HasSteps && !File.IsPddl;

    protected override PlanEncoding Used
    {
        get => IsBoundRelaxed ? searched.Encoding : field ?? Requested ?? Candidates[0];
        set;
    }

    /// <summary>Whether the bound is the relaxation's, and no other search has raised it.</summary>
    [MemberNotNullWhen(true, nameof(searched))]
    private bool IsBoundRelaxed => started is { Impossibility: null } && searched?.Bound >= started.UserBound;

    private IReadOnlyList<TaskEncoding> Candidates => Requested is TaskEncoding only ? [only] : AutoChoice.ForTasks;

    protected override SearchProgress Describe(Incumbent incumbent) =>
        new(Unit, incumbent.LowerBound, incumbent.BestLength)
        {
            CostBound = File.HasMetric ? ((TaskIncumbent)incumbent).UserBound : null,
            Cost = File.HasMetric ? ((TaskIncumbent)incumbent).UserCost : null,
        };

    protected override PlanResult Complete(PlanResult result)
    {
        var (task, plan) = (HasSteps ? File.TaskForSteps : File.Task, result.HasPlan ? started?.BestPlan : null);
        int[]? sizes = plan is null ? null : started?.StepSizes;
        // A pick takes the first arm that is empty, so it must come before a put of its step empties one.
        if (plan is not null && sizes is not null && IsInMoves)
            plan = [.. Runs.Split(plan, sizes).SelectMany(step => step.OrderBy(VariantDomain.IsPut))];
        result = result with
        {
            Actions = plan is null ? null : new MappedList<ActionCall, string>(plan, task.Spell),
            Steps = plan?.Select(task.Mention) ?? [],
            StepSizes = sizes,
            Cost = plan is null ? null : started?.UserCost,
            CostBound =
                File.HasMetric && result.Status != PlanStatus.Unsolvable
                    ? started?.UserBound ?? File.Task.InitialCost
                    : null,
        };
        return File.IsVariant || IsInMoves ? VariantPlan.FromActions(result, File.Stated)
            : searched is { IsOfUse: true } ? searched.Complete(result, plan)
            : HasSteps && plan is not null ? result with { LateStory = new(() => FindStory(plan)), IsStoryAGuess = true }
            : result;
    }

    private (Problem, IReadOnlyList<Move>)? FindStory(IReadOnlyList<ActionCall> plan) =>
        (File.IsBlocksWorld ? Twist.AllOf(File.Task) : File.Twists) is [var twist, ..] && twist.Follow(plan) is { } moves
            ? (twist.Problem, moves)
            : null;

    protected override void Settle(Instance instance, SearchSettings settings)
    {
        if (Requested is not TaskEncoding)
            SolveTwists(instance, settings);
        if (Requested is null && File.IsVariant)
            StartVariant(started = new(instance, settings, File.Task, File.Stated.Costs?.Unit ?? 1));
        if (started is { IsOver: true })
            return;
        if (Requested is { TakesBlocks: true })
        {
            Obstacle = new($"the plans of the {Requested.Name} encoding do not meet its bound in this domain");
            return;
        }
        try
        {
            SolveGround(instance, settings);
        }
        catch (InputException refusal) when (refusal.Fault == InputFault.Refused && started?.BestPlan is not null)
        {
            Obstacle = new(refusal.Message);
        }
    }

    /// <summary>A certificate that there is no plan is left to an encoding, which has evidence for it.</summary>
    private void StartVariant(TaskIncumbent incumbent)
    {
        if (evidence is null && VariantStart.FindImpossibility(incumbent.Instance) is { } impossibility)
        {
            Used = AutoChoice.ForTasks[^1];
            incumbent.ProveImpossible(impossibility);
        }
        else
            VariantStart.Offer(File, incumbent);
    }

    /// <summary>
    /// A twist without a proof is tried only while there is no plan, or none but from a weaker reading.
    /// </summary>
    private void SolveTwists(Instance instance, SearchSettings settings)
    {
        foreach (var twist in File.Twists)
        {
            if (GoalConflicts.Find(twist.Problem) is { } conflict)
            {
                if (!twist.IsProven)
                    continue;
                (started, Used) =
                    (new(instance, settings, File.Task, TwistSearch.FineCost), AutoChoice.ForTwist(twist));
                started.ProveImpossible(conflict);
            }
            else if (Relaxation.Of(twist, instance.Cancellation) is { } relaxation)
            {
                // The proven twist comes first, so no bound of its own is ever rounded to this unit.
                started ??= new(instance, settings, File.Task,
                    Grounder.GreatestCommonDivisor(relaxation.Grain, TwistSearch.FineCost));
                var search = new TwistSearch(twist, relaxation, started);
                searched = searched is { IsOfUse: true } ? searched : search;
                search.Run(Solvers, evidence, Options.TimeLimit);
            }
            if (started is { IsOver: true } || (started?.BestPlan is not null && !IsWeak(twist)))
                return;
        }

        static bool IsWeak(Twist twist) => twist is { IsProven: true, Problem.Arms: null };
    }

    private void SolveGround(Instance instance, SearchSettings settings)
    {
        var incumbent = new TaskIncumbent(instance, settings);
        if (started is not null)
            incumbent.TakeOver(started);
        started = incumbent;
        var able = Candidates.Where(encoding => ObstacleTo(encoding) is null).ToList();
        if (able is [] && EncodingChoice.FindObstacle(Used, AutoChoice.ForTasks[^1], ObstacleTo) is { } obstacle)
            throw obstacle.ToRefusal();
        Used = able[0];
        if (incumbent.IsOver)
            return;
        if (able[0] is ParallelEncoding parallel)
            SolveInSteps(incumbent, parallel);
        else
            SolveInSequence(incumbent, able, mayRace: ObstacleTo(AutoChoice.ForAnyPlan) is null);

        Obstacle? ObstacleTo(PlanEncoding encoding) => encoding.FindObstacle(instance, settings.MaxLength);
    }

    private void SolveInSteps(TaskIncumbent incumbent, ParallelEncoding encoding)
    {
        if (encoding.FindImpossibility(incumbent.Instance) is { } impossibility)
        {
            incumbent.ProveImpossible(impossibility);
            return;
        }
        if (incumbent.Settings.TakesAnyPlan && Solvers.Learn)
        {
            // No horizon shows that there is no plan, so the searches over states get a small share in the end.
            var (race, firstPlans) = (encoding.StartRace(incumbent, Solvers), new FirstPlans(incumbent));
            while (incumbent.NeedsFirstPlan)
            {
                race.Run(BriefWork);
                firstPlans.Run(BriefWork / 50);
            }
        }
        Run(incumbent, encoding, briefly: false);
        if (incumbent.Impossibility is not null)
            Used = AutoChoice.ForTasks[^1];
    }

    private void SolveInSequence(TaskIncumbent incumbent, List<TaskEncoding> able, bool mayRace)
    {
        var (firstPlans, improver) = (new FirstPlans(incumbent), new Lazy<PlanImprover>(() => new(incumbent)));
        bool isAuto = Requested is null && Solvers.Learn, takesAny = incumbent.Settings.TakesAnyPlan;
        if (!takesAny)
            FindAnyPlan(incumbent, firstPlans, BriefWork);
        if (isAuto && mayRace && incumbent.NeedsFirstPlan)
            firstPlans.Join(AutoChoice.ForAnyPlan.StartRace(incumbent, Solvers));
        FindAnyPlan(incumbent, firstPlans, !takesAny ? ShareOfTime(0.4) : Requested is null ? NoLimit : LongWork);
        // The longer the plan, the less likely a proof.
        Improve(ShareOfTime(incumbent.BestLength switch { > 40 => 0.6, > 20 => 0.2, _ => 0 }));

        // A solver that does not learn has the problem to itself, unless there is no plan yet.
        var brief = able.Where(encoding => Solvers.Learn || encoding.Formula == FormulaKind.None);
        foreach (var encoding in Requested is null && (Solvers.Learn || incumbent.BestPlan is null) ? brief : [])
            Run(incumbent, encoding, briefly: true);
        FindAnyPlan(incumbent, firstPlans, LongWork);
        Improve(Math.Max(BriefWork, ShareOfTime(0.15)));
        Run(incumbent, able[0], briefly: false);

        void Improve(long work)
        {
            if (isAuto && work > 0 && incumbent is { IsOver: false, BestPlan: not null })
                improver.Value.Run(work);
        }
    }

    /// <summary>About so much of the time limit, as work; none without one.</summary>
    private long ShareOfTime(double share) =>
        (long)Math.Min(LongWork * 10, share * WorkPerSecond * Options.TimeLimit?.TotalSeconds ?? 0);

    /// <summary>Where there is none, the invariants say why in plainer words than a search that ran dry.</summary>
    private void FindAnyPlan(TaskIncumbent incumbent, FirstPlans firstPlans, long work)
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

    private void Run(TaskIncumbent incumbent, TaskEncoding encoding, bool briefly)
    {
        if (incumbent.IsOver)
            return;
        Used = encoding;
        encoding.RaiseBound(incumbent, Solvers, briefly);
    }
}
