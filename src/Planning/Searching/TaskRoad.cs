using System.Diagnostics.CodeAnalysis;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Recognition.Twists;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// Plans in a domain's own actions, for any classical task. If it is a blocks world with a twist, that search comes
/// first; the task is grounded only if its bound and its plan do not meet, and the search goes on from them.
/// </summary>
/// <remarks>These searches may never end, so they stop before memory runs out even if nobody said so.</remarks>
internal sealed class TaskRoad(ProblemFile file, PlannerOptions options, IEvidenceWriter? evidence)
    : Road(file, options with { MemoryLimit = options.MemoryLimit ?? Memory.Budget(null) })
{
    private TaskIncumbent? started;

    /// <summary>That of the likeliest twist, once it has begun.</summary>
    private TwistSearch? searched;

    private GroundSearch? ground;

    protected override Incumbent? Incumbent => started;

    protected override PlanUnit Unit => File.VariantUnit ?? (IsInMoves ? PlanUnit.Moves : PlanUnit.Actions);

    private bool HasSteps => Requested is { IsParallel: true };

    private bool IsInMoves => HasSteps && !File.IsPddl;

    protected override PlanEncoding Used
    {
        get => IsBoundRelaxed ? searched.Encoding : ground?.Used ?? field ?? Requested ?? AutoChoice.ForTasks[0];
        set;
    }

    /// <summary>Whether the bound is the relaxation's, and no other search has raised it.</summary>
    [MemberNotNullWhen(true, nameof(searched))]
    private bool IsBoundRelaxed => started is { Impossibility: null } && searched?.Bound >= started.CostBound;

    protected override SearchProgress Describe(Incumbent incumbent) =>
        new(Unit, incumbent.LowerBound, incumbent.BestLength)
        {
            CostBound = File.HasMetric ? incumbent.CostBound.Value : null,
            Cost = File.HasMetric ? incumbent.BestCost?.Value : null,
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
            Cost = plan is null ? null : started?.BestCost?.Value,
            CostBound =
                File.HasMetric && result.Status != PlanStatus.Unsolvable
                    ? (started?.CostBound ?? File.Task.InitialCost).Value
                    : null,
        };
        return File.IsVariant || IsInMoves ? VariantPlan.FromActions(result, File.StatedBlocks)
            : searched is { IsOfUse: true } ? searched.Complete(result, plan)
            : HasSteps && plan is not null ? result with { LateStory = new(stop => FindStory(plan, stop)), IsStoryAGuess = true }
            : result;
    }

    private (Problem, IReadOnlyList<Move>)? FindStory(IReadOnlyList<ActionCall> plan, CancellationToken stop) =>
        File.Stated.FindTwists(stop) is [var twist, ..]
            && twist.Follow(plan, stop) is { } moves
            ? (twist.Problem, moves)
            : null;

    protected override void Settle(Instance instance, SearchSettings settings)
    {
        if (Requested is not TaskEncoding)
            SolveTwists(instance, settings);
        if (Requested is null && File.IsVariant)
            StartVariant(started = new(instance, settings));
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
        foreach (var twist in File.IsBlocksWorld ? [] : File.Stated.FindTwists(instance.Cancellation))
        {
            if (GoalConflicts.Find(twist.Problem) is { } conflict)
            {
                if (!twist.IsProven)
                    continue;
                (started, Used) = (new(instance, settings), AutoChoice.ForTwist(twist));
                started.ProveImpossible(conflict);
            }
            else if (Relaxation.Of(twist, instance.Cancellation) is { } relaxation)
            {
                started ??= new(instance, settings);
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
        var incumbent = started = (started ?? new(instance, settings)).Ground();
        (ground = new GroundSearch(incumbent, Requested, Solvers, Options.TimeLimit)).Run();
    }
}
