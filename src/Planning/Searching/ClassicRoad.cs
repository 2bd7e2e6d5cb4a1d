using BlocksPlanner.Encodings;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>The blocks world on an unlimited table, where a first plan takes linear time.</summary>
internal sealed class ClassicRoad(ProblemFile file, PlannerOptions options, IEvidenceWriter? evidence)
    : BlocksRoad(file, options, evidence)
{
    protected override void Solve(BlocksIncumbent incumbent)
    {
        incumbent.Offer(Gn2.GreedyPlan(incumbent.Instance.Destinations));
        if (Obstacle is null)
            Used.Run(incumbent, Solvers, Evidence);
    }
}
