using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.ForBlocks.Order;
using BlocksPlanner.Search.Holding;

namespace BlocksPlanner.Encodings.ForBlocks.Arms;

/// <summary>
/// The whole formula at once, with an order of the events in place of the stuck sets, which can be exponentially many.
/// The same blocks are parked in its models.
/// </summary>
internal sealed class ArmsFormula
{
    /// <summary>Transitivity then takes nine million clauses.</summary>
    private const int MostMovers = 150;

    private readonly ArmEvents events;
    private readonly IClauseSink clauses;
    private readonly ParkingClauses parking;
    private readonly EventOrder order;
    private readonly Dictionary<int, int> picks = [], puts = [];
    private readonly List<(int Block, string Name)> all = [];

    private ArmsFormula(ArmEvents events, IClauseSink clauses)
    {
        (this.events, this.clauses) = (events, clauses);
        (parking, order) = (new ParkingClauses(events, clauses), new EventOrder(clauses));
        foreach (int block in events.Movers)
        {
            if (!events.StartsHeld(block))
                picks[block] = NewEvent(block, "pick");
            puts[block] = NewEvent(block, "put");
        }
        clauses.Name(NamesOfOrder);
        AddPicks();
        AddPuts();
        for (int @event = 0; @event < order.Count; @event++)
            AddFreeArm(@event);
    }

    /// <exception cref="InputException">The clauses are too many.</exception>
    public static Minimization Encode(ArmEvents events, IClauseSink clauses) =>
        events.Movers.Length <= MostMovers
            ? new(events.SureCost, new ArmsFormula(events, clauses).parking.Terms(events.ParkingCostOf), IsExact: true)
            : throw new Obstacle(
                $"the formula is too large to write: over {MostMovers} blocks must move. "
                    + "The planner itself adds only the clauses that it needs"
            ).ToRefusal();

    private void AddPicks()
    {
        clauses.Begin("picks", "A block is picked after the one on it.");
        foreach (var (block, pick) in picks)
            AddAfter(pick, picks, events.Initial.CoverOf(block));
    }

    private void AddPuts()
    {
        clauses.Begin("puts", "A block is put after its pick, once its destination is in place and cleared.");
        foreach (var (block, put) in puts)
        {
            AddAfter(put, picks, block);
            AddAfter(put, puts, events.BaseOf(block));
            AddAfter(put, picks, events.OccupantOf(block));
        }
    }

    private void AddFreeArm(int @event)
    {
        var others = events.Holdable.Where(block => block != all[@event].Block);
        Literal[] held = [.. others.Select(block => HeldAt(block, @event))];
        clauses.Begin("free arm", "At a block's pick and at its put, the other blocks leave an arm free.");
        clauses.AddAtMost(held, events.ArmCount - 1);
    }

    private Literal HeldAt(int block, int @event)
    {
        clauses.Begin("holding", "From its pick to its put, a block is parked or held.");
        var held = clauses.NewVariable($"{NameOf(block)}_held_at_{all[@event].Name}");
        List<Literal> outside = [];
        if (!events.StartsHeld(block))
            outside.Add(order.Before(@event, picks[block]));
        if (!events.MayEndHeld(block))
            outside.Add(order.Before(puts[block], @event));
        clauses.Add([.. outside, parking.Parked(block), held]);
        return held;
    }

    /// <summary>Puts an event after one of a block, if the block has such an event.</summary>
    private void AddAfter(int later, Dictionary<int, int> kind, int block)
    {
        if (kind.TryGetValue(block, out int earlier))
            clauses.Add(order.Before(earlier, later));
    }

    private int NewEvent(int block, string kind)
    {
        all.Add((block, $"{kind}_{NameOf(block)}"));
        return order.NewEvent();
    }

    private string NameOf(int block) => Symbols.ByName(events.Problem)(block);

    private IEnumerable<(Literal, string)> NamesOfOrder() =>
        from second in Enumerable.Range(0, order.Count)
        from first in Enumerable.Range(0, second)
        select (order.Before(first, second), $"{all[first].Name}_before_{all[second].Name}");
}
