using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// The task of a problem with arms or weights, as the same blocks with one hand and no weights. A plan for one hand is
/// a plan for several, at any prices.
/// </summary>
internal sealed class PlainBlocks(Instance outer, Problem stated) : IReduction<Problem, Move, ActionCall>
{
    public Problem Inner { get; } = outer.Problem.WithKeys(arms: null, weights: null);

    public IReadOnlyList<ActionCall> Lift(IReadOnlyList<Move> plan)
    {
        var steps = stated.Arms is null ? plan : plan.SelectMany(move => move.Halves());
        return new StandardPddl(stated).CallsFor(steps, outer.Lifted);
    }

    /// <summary>A shortest plan for one hand need not be best with arms or weights.</summary>
    public Bound? Lift(Bound bound) => null;
}
