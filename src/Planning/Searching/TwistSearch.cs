using BlocksPlanner.Encodings;
using BlocksPlanner.Recognition.Twists;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// Searches the blocks problem of a twist. Its bounds go to the task if the twist is proven, and each of its plans is
/// refined into the domain's actions.
/// </summary>
internal sealed class TwistSearch(Twist twist, Relaxation relaxation, TaskIncumbent incumbent)
{
    /// <summary>For one refinement: this much, and this much more for each move.</summary>
    private const long Work = 200_000, WorkPerMove = 30_000;

    private bool hasTriedDetours;
    private Cost? cheapest;

    /// <summary>What the relaxation has shown that any plan costs; null without a proof.</summary>
    public Cost? Bound { get; private set; } = twist.IsProven ? twist.Reading.Task.InitialCost : null;

    /// <summary>Whether it has given a bound or a plan.</summary>
    public bool IsOfUse => twist.IsProven || cheapest is not null;

    public PlanEncoding Encoding => AutoChoice.ForTwist(twist);

    /// <summary>A guess whose first plan does not fit is not worth a search.</summary>
    public void Run(SolverPool solvers, IEvidenceWriter? evidence, TimeSpan? timeLimit)
    {
        incumbent.RaiseLowerBound(relaxation.FewestActions);
        var settings = new SearchSettings { IsTimed = incumbent.Settings.IsTimed, OnProgress = RaiseBound };
        using var search = new RelaxedSearch(relaxation.Problem, settings, TryPlan, timeLimit, incumbent);
        bool fits = search.Offer(relaxation.FirstPlan());
        if ((fits || twist.IsProven) && !incumbent.IsSatisfiedByAnyPlan)
            search.Run(Encoding, solvers, twist.IsProven ? evidence : null);
    }

    /// <summary>Adds to a result what the twist can tell of it, whichever search found the plan.</summary>
    public PlanResult Complete(PlanResult result, IReadOnlyList<ActionCall>? plan)
    {
        var task = twist.Reading.Task;
        var problem = twist.Problem with { Costs = task.HasMetric ? relaxation.Prices() : null };
        return result with
        {
            Relaxation = Describe(result.Cost),
            LateStory = new(stop =>
                (plan is not null || twist.IsProven) && twist.Follow(plan ?? [], stop) is { } moves
                    ? (problem, moves)
                    : null),
            IsStoryAGuess = !twist.IsProven,
            FurtherReasons = relaxation.FurtherGoals.Select(each => Explain(each.Goal, each.Cost)),
        };

        PlanReason Explain(GoalLiteral goal, Cost cost) =>
            new(ReasonKind.Goal, 1, $"{task.Spell(goal.Fact)} must become {(goal.Value ? "true" : "false")}")
            {
                Cost = task.HasMetric ? cost.Value : null,
            };
    }

    private string Describe(Cost? best)
    {
        if (Bound is not { } bound)
            return $"the blocks problem gives a plan of cost {cheapest}, "
                + $"and no bound: {twist.Obstacle}";
        string arms = twist.Problem.Arms is { Count: > 1 and var count } ? $" with {count} arms" : "";
        return $"the blocks problem{arms} gives a bound of {bound} ({Encoding.Name} encoding), "
            + (best == bound ? "and the plan meets it" : "which no plan that was found meets");
    }

    private void RaiseBound(Incumbent relaxed)
    {
        var bound = relaxation.Unit.CostOf((Int128)relaxed.CostBound.Value);
        if (Bound is not { } known || bound <= known)
            return;
        Bound = bound;
        incumbent.RaiseCostBound(bound);
    }

    /// <summary>
    /// Where a plan does not fit, a longer one may: with one arm, or that digs out what was not finished.
    /// </summary>
    private bool TryPlan(IReadOnlyList<Move> plan)
    {
        if (TryRefine(relaxation.Complete(plan), out var unfinished))
            return true;
        if (hasTriedDetours)
            return false;
        hasTriedDetours = true;
        if (twist.Problem.Arms?.Count > 1 && unfinished is []
            && TryRefine(relaxation.PlanByWayOfTable([]), out unfinished))
            return false;
        _ = unfinished is []
            || TryRefine(relaxation.PlanByWayOfTable(unfinished.Select(twist.Problem.Initial.CoverOf)), out _)
            || TryRefine(relaxation.PlanByWayOfTable(unfinished), out _);
        return false;
    }

    private bool TryRefine(List<Move> moves, out List<int> unfinished)
    {
        unfinished = [];
        try
        {
            foreach (bool isEager in (bool[])[false, true])
            {
                var work = new WorkLimit(Work + (WorkPerMove * moves.Count), incumbent.Cancellation);
                var refinement = new Refinement(twist, relaxation.Costs, moves, work);
                if (refinement.Run(isEager) is { } actions)
                {
                    incumbent.OfferCalls(actions);
                    cheapest = incumbent.BestCost;
                    return true;
                }
                unfinished = refinement.Unfinished;
                if (!refinement.HasFurtherGoals)
                    break;
            }
        }
        catch (WorkLimitException) { }
        return false;
    }
}
