using BlocksPlanner.Encodings;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>The blocks world on an unlimited table, where a first plan takes linear time.</summary>
internal sealed class ClassicRoad(ProblemFile file, PlannerOptions options, IEvidenceWriter? evidence)
    : BlocksRoad(file, options, evidence)
{
    protected override void Solve(BlocksIncumbent incumbent)
    {
        var (problem, destinations) = (incumbent.Problem, incumbent.Instance.Destinations);
        incumbent.Offer(problem.Arms is null ? Gn2.GreedyPlan(destinations) : ArmPlanner.FirstPlan(problem));
        if (problem is { Arms: not null, Costs: not null })
        {
            incumbent.RaiseLowerBound(2 * destinations.Movers.Count);
            incumbent.RaiseCostBound(destinations.CostOfFirstMoves);
        }
        if (Obstacle is null && !incumbent.IsSatisfiedByAnyPlan)
            Used.Run(incumbent, Solvers, Evidence);
    }
}
