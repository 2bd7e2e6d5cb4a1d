using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>The task of several arms on a limited table, without the table's limits. Those only remove plans.</summary>
internal sealed class ArmsWithoutLimits(Problem problem) : IReduction<Problem, Move, ActionCall>
{
    public Problem Inner { get; } = new PlacesAsBlocks(new Layout(problem)).Problem;

    public IReadOnlyList<ActionCall>? Lift(IReadOnlyList<Move> plan) => null;

    public Bound? Lift(Bound bound) => bound with { Cost = bound.Cost * (Inner.Costs?.Unit ?? 1) };
}
