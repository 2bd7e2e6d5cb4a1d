using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// The task of a problem on a limited table, as the same blocks with one hand; and without weights, if one is 0. A plan
/// for one hand is a plan for several, at any prices. The other arms then hold blocks that it would put down.
/// </summary>
internal sealed class PlainBlocks(Instance outer, Problem stated) : IReduction<Problem, Move, ActionCall>
{
    public Problem Inner { get; } = outer.Problem.WithKeys(arms: null, stated.HasFreeMoves ? null : stated.Weights);

    public IReadOnlyList<ActionCall> Lift(IReadOnlyList<Move> plan)
    {
        var layout = new Layout(Inner);
        var steps = stated.Arms is { } arms ? ArmPlanner.Plan(arms, layout, layout.ToShifts(plan)) : plan;
        return new StandardPddl(stated).CallsFor(steps, outer.Lifted);
    }

    /// <summary>A best plan for one hand need not be best with arms, or at other prices.</summary>
    public Bound? Lift(Bound bound) => null;
}
