using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Pruned;

/// <summary>The clauses of the pruned encoding. Only the blocks that must move have variables.</summary>
internal sealed class PrunedUnrolling : IBlocksUnrolling
{
    /// <summary>Where a block is. One that starts or ends on the table gains nothing by parking there.</summary>
    private sealed record Place(Literal AtStart, Literal? Parked, Literal AtGoal)
    {
        public Literal[] All => Parked is { } parked ? [AtStart, parked, AtGoal] : [AtStart, AtGoal];
    }

    private sealed record Step(Dictionary<int, Place> Now, Dictionary<int, Place> Next, Dictionary<int, Literal> Moved);

    private readonly Destinations destinations;
    private readonly IClauseSink clauses;
    private readonly List<Dictionary<int, Place>> states;
    private readonly List<Step> steps = [];
    private readonly Dictionary<int, Literal> twice;
    private readonly Totalizer twiceCount;

    public PrunedUnrolling(Destinations destinations, IClauseSink clauses)
    {
        (this.destinations, this.clauses) = (destinations, clauses);
        states = [NewState()];
        clauses.Begin("initial state", "Each block that must move is at its start.");
        foreach (int block in Movers)
            clauses.Add(states[0][block].AtStart);

        int[] parkable = [.. Movers.Where(destinations.CanPark)];
        twice = parkable.ToDictionary(block => block, _ => clauses.NewVariable());
        twiceCount = new Totalizer(clauses, [.. parkable.Select(block => twice[block])]);
    }

    private IReadOnlyList<int> Movers => destinations.Movers;

    public void AddStep(Literal idle)
    {
        var step = new Step(states[^1], NewState(), Movers.ToDictionary(block => block, _ => clauses.NewVariable()));
        clauses.Begin("one move", "Exactly one block is moved, unless the step is idle.");
        clauses.AddExactlyOne([.. Movers.Select(block => step.Moved[block]), idle]);
        foreach (int block in Movers)
        {
            AddProgress(step.Now[block], step.Next[block], step.Moved[block]);
            AddPreconditions(step, block);
            clauses.Begin("second moves", "A block that is parked on the table moves twice.", Axiom.AllButLast);
            if (step.Next[block].Parked is { } parked)
                clauses.Add(!parked, twice[block]);
        }
        if (steps.Count > 0)
            AddOneOrder(steps[^1], step);
        steps.Add(step);
        states.Add(step.Next);
    }

    public void AddGoal(Literal wanted)
    {
        clauses.Begin(
            "goal",
            "Every block is at its goal, and only the steps left over were second moves.",
            Axiom.AllButLast
        );
        foreach (int block in Movers)
            clauses.Add(!wanted, states[^1][block].AtGoal);
        int spareSteps = steps.Count - Movers.Count;
        if (spareSteps < 0)
            clauses.Add(!wanted);
        else if (spareSteps < twiceCount.Size)
            clauses.Add(!wanted, !twiceCount.AtLeast(spareSteps + 1));
    }

    public Support SupportOf(int block, int step, Func<Literal, bool> isTrue) =>
        !states[step].TryGetValue(block, out var place) || isTrue(place.AtStart) ? destinations.Initial.SupportOf(block)
        : isTrue(place.AtGoal) ? destinations.Final.SupportOf(block)
        : Support.Table;

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        [
            .. states.SelectMany((state, time) => Movers.SelectMany(i => Names(i, state[i], time, name))),
            .. steps.SelectMany((step, time) => Movers.Select(i => (step.Moved[i], $"moved_{name(i)}@{time}"))),
            .. twice.Select(entry => (entry.Value, $"twice_{name(entry.Key)}")),
        ];

    private IEnumerable<(Literal, string)> Names(int block, Place place, int time, Func<Support, string> name)
    {
        Support start = destinations.Initial.SupportOf(block), goal = destinations.Final.SupportOf(block);
        yield return (place.AtStart, $"p_{name(block)}_on_{name(start)}@{time}");
        if (place.Parked is { } parked)
            yield return (parked, $"p_{name(block)}_on_{name(Support.Table)}@{time}");
        yield return (place.AtGoal, $"p_{name(block)}_on_{name(goal)}{(goal == start ? "_again" : "")}@{time}");
    }

    private Dictionary<int, Place> NewState() =>
        Movers.ToDictionary(
            block => block,
            block =>
            {
                var place = new Place(
                    clauses.NewVariable(),
                    destinations.CanPark(block) ? clauses.NewVariable() : null,
                    clauses.NewVariable()
                );
                clauses.Begin("one place", "Each block is at its start, parked on the table, or at its goal.");
                clauses.AddExactlyOne(place.All);
                return place;
            }
        );

    private void AddProgress(Place now, Place next, Literal moved)
    {
        clauses.Begin(
            "progress",
            "A block changes its place exactly when it is moved, and never goes back.",
            Axiom.AllButLast
        );
        foreach (var (before, after) in now.All.Zip(next.All))
        {
            clauses.Add(!moved, !before, !after);
            clauses.Add(moved, !before, after);
            clauses.Add(moved, before, !after);
        }
        clauses.Add(now.AtStart, !next.AtStart);
        clauses.Add(!now.AtGoal, next.AtGoal);
    }

    private void AddPreconditions(Step step, int block)
    {
        clauses.Begin(
            "preconditions",
            "A block leaves after its cover has, and arrives once its new support is ready.",
            Axiom.AllButLast
        );
        var next = step.Next[block];
        if (step.Now.TryGetValue(destinations.Initial.CoverOf(block), out var cover))
            clauses.Add(next.AtStart, !cover.AtStart);
        if (step.Now.TryGetValue(destinations.Final.SupportOf(block).OrNothing, out var support))
            clauses.Add(!next.AtGoal, support.AtGoal);
        if (step.Now.TryGetValue(destinations.OccupantOfDestination(block), out var occupant))
            clauses.Add(!next.AtGoal, !occupant.AtStart);
    }

    private void AddOneOrder(Step earlier, Step later)
    {
        clauses.Begin(
            "one order",
            "Two moves in a row that could be swapped come in the order of their blocks.",
            Axiom.AllButLast
        );
        foreach (int second in Movers)
        {
            foreach (int first in Movers.Where(first => first > second && !MayEnable(first, second)))
                clauses.Add(!earlier.Moved[first], !later.Moved[second]);
        }
    }

    /// <summary>Whether a precondition of the second block mentions the first. No move ever disables another.</summary>
    private bool MayEnable(int first, int second) =>
        first == destinations.Initial.CoverOf(second)
        || first == destinations.Final.SupportOf(second)
        || first == destinations.OccupantOfDestination(second);
}
