using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Holding;

namespace BlocksPlanner.Encodings.ForBlocks.Arms;

/// <summary>
/// The variables that cost something, and the clauses that speak of them alone. In any plan, <c>parked</c> says that a
/// block is put down on its way, or at all if it may end held; and <c>down</c> that it does not end held. The clauses
/// are then true, and the plan costs at least <see cref="ArmEvents.SureCost"/> and the true terms.
/// </summary>
internal sealed class ParkingClauses
{
    private readonly ArmEvents events;
    private readonly IClauseSink clauses;
    private readonly OrderedDictionary<int, Literal> parked = [], down = [];

    public ParkingClauses(ArmEvents events, IClauseSink clauses)
    {
        (this.events, this.clauses) = (events, clauses);
        foreach (int block in events.Holdable)
            parked[block] = clauses.NewVariable();
        foreach (int block in events.Holdable.Where(block => events.FetchingGainOf(block) > 0))
            down[block] = clauses.NewVariable();
        clauses.Name(() => Names("parked", parked).Concat(Names("down", down)));
        AddEnd();
    }

    public bool IsHoldable(int block) => parked.ContainsKey(block);

    public Literal Parked(int block) => parked[block];

    public List<CostTerm> Terms(Func<int, long> parkingCostOf) =>
        [
            .. parked.Select(each => new CostTerm(each.Value, parkingCostOf(each.Key))).Where(term => term.Weight > 0),
            .. down.Select(each => new CostTerm(each.Value, events.FetchingGainOf(each.Key))),
        ];

    public void AddStuck(IEnumerable<int> blocks)
    {
        clauses.Begin("stuck sets", "Of blocks that no schedule can all hold, one is parked.");
        clauses.Add([.. blocks.Select(Parked)]);
    }

    /// <summary>
    /// With k arms, all but k of a clique are parked. Returns what is left to count: whether fewer than 1 are held,
    /// fewer than 2, and so on up to k.
    /// </summary>
    public Literal[] AddClique(IReadOnlyList<int> blocks)
    {
        clauses.Begin("cliques", "Of blocks that all wait for one another, no more are held than there are arms.");
        Literal[] held = [.. blocks.Select(block => !parked[block])];
        clauses.AddAtMost(held, events.ArmCount);

        clauses.Begin("spare arms", "A counter says that fewer than so many of a clique are held.", Axiom.AllButLast);
        Literal[] fewer = [];
        foreach (var isHeld in held)
        {
            var before = fewer;
            int outputs = Math.Min(before.Length + 1, events.ArmCount);
            fewer = [.. Enumerable.Range(0, outputs).Select(_ => clauses.NewVariable())];
            foreach (var (count, output) in fewer.Index())
            {
                clauses.Add(count < before.Length ? [!before[count], isHeld, output] : [isHeld, output]);
                if (count > 0)
                    clauses.Add(!before[count - 1], output);
            }
        }
        return fewer;
    }

    private void AddEnd()
    {
        clauses.Begin("down", "A block that ends on the table has been put there.", premises: 1);
        foreach (var (block, isDown) in down)
            clauses.Add(!isDown, parked[block]);
        clauses.Begin("arms at the end", "No more blocks end held than there are arms.");
        var endHeld = events
            .Holdable.Where(events.MayEndHeld)
            .Select(each => !down.GetValueOrDefault(each, parked[each]));
        clauses.AddAtMost([.. endHeld], events.ArmCount);
    }

    private IEnumerable<(Literal, string)> Names(string prefix, OrderedDictionary<int, Literal> variables) =>
        variables.Select(each => (each.Value, $"{prefix}_{Symbols.ByName(events.Problem)(each.Key)}"));
}
