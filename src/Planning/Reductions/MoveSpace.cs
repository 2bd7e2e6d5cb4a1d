using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>A search for whole moves, or for the picks and puts of several arms.</summary>
internal sealed class MoveSpace(StatedProblem stated, NoHand hand) : SearchSpace
{
    private readonly RecognizedBlocks? recognized = stated.BlocksTask is { } task ? new(task, hand) : null;

    public override PlanUnit Unit => hand.Unit;

    public override Incumbent Start(Instance instance, SearchSettings settings)
    {
        int actionsPerMove = Unit == PlanUnit.Actions && stated.HasArm ? 2 : 1;
        return new BlocksIncumbent(instance, settings with { MaxLength = settings.MaxLength / actionsPerMove });
    }

    public override Bound Lift(Bound bound) => (recognized?.Lift(bound) ?? hand.Lift(bound)).GetValueOrDefault();

    /// <summary>
    /// The theory may improve the bound of an encoding that was cut short, but does not finish its proof.
    /// </summary>
    public override Bound FinalBound(Incumbent? incumbent)
    {
        if (incumbent is not { IsProven: false, BestLength: { } best, Settings.CountsSteps: false })
            return Lift(incumbent?.Bound ?? default);
        var destinations = incumbent.Instance.Destinations;
        int sure = Math.Min(destinations.CountSureMoves(), best - 1);
        var paid = Cost.Min(hand.Inner.Arms is null ? destinations.CostOfFirstMoves : 0, (incumbent.BestCost ?? 0) - 1);
        return Lift(new(Math.Max(incumbent.LowerBound, sure), Cost.Max(incumbent.CostBound, paid)));
    }

    public override PlanResult Complete(PlanResult result, SearchContext? search)
    {
        var problem = stated.RequiredBlocks;
        search?.Blocks.EndLocalSearch();
        if (!result.HasPlan || search?.Blocks is not { BestPlan: { } plan } incumbent)
            return result with { Pictures = new(_ => new(problem, [])) };

        var (moves, cost) = (hand.Lift(plan), Lift(new Bound(plan.Count, incumbent.BestCost ?? 0)).Cost);
        return result with
        {
            Plan = stated.BlocksTask is { } task && recognized is not null
                ? new RecognizedPlan(task, recognized.Lift(plan), moves) { Cost = cost }
                : new MovePlan(problem, moves)
                {
                    Cost = problem.IsVariant ? cost : null,
                    StepSizes = incumbent.StepSizes,
                },
            Pictures = new(_ => new(problem, moves)),
        };
    }
}
