using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// A search for the actions of a task: the user's own, or the standard one of a problem without a domain.
/// </summary>
/// <param name="file">The user's problem.</param>
/// <param name="hasSteps">Whether the encoding is a parallel one.</param>
internal sealed class ActionSpace(ProblemFile file, bool hasSteps) : SearchSpace
{
    public override PlanUnit Unit => LiftsTo is null ? PlanUnit.Actions : file.NoHand?.Unit ?? PlanUnit.Moves;

    /// <summary>
    /// The blocks, if the plan is told in their moves. A plain problem's is told in the four classic actions instead.
    /// </summary>
    private Problem? LiftsTo =>
        file.Stated.WithoutDomain is { } blocks && (blocks.IsVariant || hasSteps) ? blocks : null;

    public override Incumbent Start(Instance instance, SearchSettings settings) =>
        new TaskIncumbent(instance, settings);

    public override Bound Lift(Bound bound) => bound;

    public override Bound FinalBound(Incumbent? incumbent) =>
        incumbent?.Bound ?? new(0, file.Stated.Task?.InitialCost ?? 0);

    public override PlanResult Complete(PlanResult result, SearchContext? search)
    {
        var found = result.HasPlan ? search?.Task : null;
        if (LiftsTo is { } blocks)
            return WithMoves(result, blocks, found);
        var twist = search?.Twist;
        if (found is not { BestPlan: { } plan })
            return result with { Relaxation = twist?.Describe(null), Pictures = new(stop => twist?.Follow([], stop)) };
        return result with
        {
            Plan = new ActionPlan(found.Instance.Lifted, plan)
            {
                Cost = found.BestCost,
                StepSizes = found.StepSizes,
            },
            Relaxation = twist?.Describe(found.BestCost),
            Pictures = new(stop => twist is null ? GuessMoves(plan, stop) : twist.Follow(plan, stop)),
        };
    }

    private PlanResult WithMoves(PlanResult result, Problem blocks, TaskIncumbent? found)
    {
        if (found is not { BestPlan: { } plan })
            return result with { Pictures = new(_ => new(blocks, [])) };
        // A pick takes the first arm that is empty, so it must come before a put of its step empties one.
        if (found.StepSizes is { } sizes)
            plan = [.. Runs.Split(plan, sizes).SelectMany(step => step.OrderBy(VariantDomain.IsPut))];
        var moves = new BlocksAsTask(blocks, hasSteps).Lift(plan);
        return result with
        {
            Plan = new MovePlan(blocks, moves)
            {
                Cost = blocks.IsVariant ? found.BestCost : null,
                StepSizes = found.StepSizes,
            },
            Pictures = new(_ => new(blocks, moves)),
        };
    }

    /// <summary>A search for steps looks at no twist, but one may still tell what its actions do to blocks.</summary>
    private MovesToDraw? GuessMoves(IReadOnlyList<ActionCall> plan, CancellationToken stop) =>
        hasSteps && file.Stated.FindTwists(stop) is [var twist, ..] && twist.Follow(plan, stop) is { } moves
            ? new(twist.Problem, moves) { IsGuess = true }
            : null;
}
