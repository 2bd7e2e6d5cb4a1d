using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// The blocks problem inside a task with a twist. Its plans are refined into the domain's actions. If the twist is
/// proven, its bounds hold for the task too, at the least prices of the task's actions.
/// </summary>
internal sealed class TwistRelaxation : IReduction<Problem, Move, ActionCall>
{
    private readonly NoHand? hand;
    private readonly Refiner refiner;

    private TwistRelaxation(Twist twist, CancellationToken cancellation)
    {
        (Twist, Inner) = (twist, twist.Problem);
        var destinations = new Destinations(Inner);
        Prices = twist.IsProven ? new(twist, destinations, cancellation) : null;
        refiner = new(twist, Prices?.Least, cancellation);

        var sure = Prices?.Sure ?? 0;
        if (Inner.Arms is { Count: 1 } arm)
        {
            (hand, var change) = TakeOut(arm, destinations);
            (Inner, sure, destinations) = (hand.Inner, sure + change, new(hand.Inner));
        }
        if (Prices is null)
            return;
        (Inner, var unit) = Prices.Price(Inner, destinations);
        long firstMoves =
            destinations.Movers.Union(Inner.Arms?.HeldAtStart ?? []).Sum(block => Inner.PriceOf(block).Once);
        Unit = new(unit, Origin: sure - (unit * firstMoves));
    }

    public Twist Twist { get; }

    /// <summary>It has arms only if there are several.</summary>
    public Problem Inner { get; }

    /// <summary>Null without a proof.</summary>
    public TwistPrices? Prices { get; }

    /// <summary>With a proof, what the costs of the inner problem come to in the task.</summary>
    public CostUnit Unit { get; }

    /// <summary>
    /// Needs a goal without conflicts. Null if a cost may be out of range or is too fine to count in whole numbers,
    /// which is for grounding to judge.
    /// </summary>
    public static TwistRelaxation? Of(Twist twist, CancellationToken cancellation)
    {
        try
        {
            return new(twist, cancellation);
        }
        catch (Exception error) when (error is InputException or OverflowException or WorkLimitException)
        {
            return null;
        }
    }

    public IReadOnlyList<ActionCall>? Lift(IReadOnlyList<Move> plan) => refiner.Refine(hand?.Lift(plan) ?? plan);

    public Bound? Lift(Bound bound) =>
        Prices is null ? null : new(Prices.FewestActions, Unit.CostOf((Int128)bound.Cost.Value));

    /// <summary>
    /// One arm ends full only if the last step is a pick. That saves a put only for the cover of a block that must be
    /// clear and stays where it is; any other block that must end held pays for one more pick.
    /// </summary>
    /// <returns>The problem without the arm, and how that changes what is sure to be paid.</returns>
    private (NoHand, Cost) TakeOut(Arms arm, Destinations destinations)
    {
        var whole = Twist.Problem;
        int first = arm.HeldAtStart is [int only] ? only : Blocks.Nothing;
        int wanted = Twist.Goal.MustEndHeld.Find(arm.MayEndHeld.Contains);
        int last = destinations.Movers
            .Where(block => MayEndHeld(block) && whole.Initial.SupportOf(block) is { IsBlock: true } under
                && whole.Goal.MustBeClear(under.Block) && !destinations.MustMove(under))
            .OrderByDescending(block => Prices?.OfLastPut(block))
            .FirstOrDefault();
        var reduction = new NoHand(whole with { Arms = null }, first, wanted, block =>
            block == last || (block == first && MayEndHeld(first)));

        if (Prices is null)
            return (reduction, 0);
        if (destinations.Movers.Count == 0 && MayEndHeld(first))
            return (reduction, 0 - Prices.OfFirstMove(first));
        if (last != Blocks.Nothing)
            return (reduction, 0 - Prices.OfLastPut(last));
        return (reduction, wanted == Blocks.Nothing ? 0 : Prices.OfPick(wanted));

        bool MayEndHeld(int block) => arm.MayEndHeld.Contains(block) && (wanted == Blocks.Nothing || wanted == block);
    }
}
