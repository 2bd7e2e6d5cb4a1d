using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Holding;

/// <summary>
/// What is left to decide in a problem with arms. A <em>mover</em> must move or starts held, and has two events: its
/// first pick and its last put. A pick comes after that of the block's cover. A put comes after the block's pick, the
/// put of its base, and the pick of its destination's occupant. In between the block is <em>held</em> in an arm, or
/// <em>parked</em> on the table. One that may end held has no put if it is held.
/// </summary>
/// <remarks>
/// Every plan gives such a schedule, at no greater cost. Keep the first pick and the last put of each mover, which obey
/// that order, and drop all other actions. Call a block held if it never left its arm in between. Send any other to the
/// table straight after its pick, and fetch it just before its put. A block without a goal stays on the table, or is
/// fetched at the very end if the plan ends with it held. At each event the block was in an arm in the plan too, and so
/// were all that are held, so the arms suffice. No block is picked more often than it was, and no price is negative.
/// </remarks>
internal sealed class ArmEvents
{
    private readonly bool[] startsHeld, mayEndHeld;
    private readonly int[] bases, occupants;

    /// <summary>Needs arms, and a goal without conflicts.</summary>
    public ArmEvents(Problem problem)
    {
        var arms = problem.Arms ?? throw new ArgumentException("The problem has no arms.", nameof(problem));
        (Problem, Arms, Destinations) = (problem, arms, new Destinations(problem));
        (startsHeld, mayEndHeld) = (new bool[problem.Count + 1], new bool[problem.Count + 1]);
        (bases, occupants) = (new int[problem.Count + 1], new int[problem.Count + 1]);
        foreach (int block in arms.HeldAtStart)
            startsHeld[block] = true;
        Movers = [.. problem.AllBlocks.Where(IsMover)];
        foreach (int block in Movers)
        {
            int destination = Final.SupportOf(block).OrNothing;
            bases[block] = IsMover(destination) ? destination : Blocks.Nothing;
            occupants[block] = Destinations.OccupantOfDestination(block);
            mayEndHeld[block] = arms.MayEndHeld.Contains(block);
            SureCost += problem.PriceOf(block).Once - (mayEndHeld[block] ? problem.PriceOf(block).LastPut : 0);
        }
        Holdable = [.. Movers.Where(CanHold)];
    }

    public Problem Problem { get; }

    public Arms Arms { get; }

    public int ArmCount => Arms.Count;

    public Destinations Destinations { get; }

    public State Initial => Problem.Initial;

    public State Final => Destinations.Final;

    public int[] Movers { get; }

    /// <summary>The movers that parking can cost something: not those that start or must end on the table.</summary>
    public int[] Holdable { get; }

    /// <summary>What a plan would cost if it held them all.</summary>
    public long SureCost { get; }

    public bool IsMover(int block) => startsHeld[block] || Destinations.MustMove(block);

    public bool StartsHeld(int block) => startsHeld[block];

    public bool MayEndHeld(int block) => mayEndHeld[block];

    /// <summary>The mover that a mover must end on, or <see cref="Blocks.Nothing"/>.</summary>
    public int BaseOf(int block) => bases[block];

    /// <summary>The block that starts where a mover must end, or <see cref="Blocks.Nothing"/>.</summary>
    public int OccupantOf(int block) => occupants[block];

    /// <summary>The least that it costs not to hold a block.</summary>
    public long ParkingCostOf(int block) =>
        Problem.PriceOf(block) is var price && mayEndHeld[block] ? Math.Min(price.Again, price.LastPut) : price.Again;

    /// <summary>What a parked block saves if it is picked up again at the very end. Few prices allow that.</summary>
    public long FetchingGainOf(int block) =>
        mayEndHeld[block] ? Problem.PriceOf(block).LastPut - ParkingCostOf(block) : 0;

    /// <summary>
    /// Tells which movers are picked before a held block can be put: those that start held, or above it, or no lower
    /// than a block that it must end above. If it may end held, that is all of them.
    /// </summary>
    public Predicate<int> AwaitedBy(int block)
    {
        int[] lowest = [.. Initial.Stacks.Select(stack => mayEndHeld[block] ? 0 : stack.Length)];
        for (int under = block; under != Blocks.Nothing; under = bases[under])
        {
            Include(under);
            if (occupants[under] != Blocks.Nothing)
                Include(occupants[under]);
        }
        return other => startsHeld[other] || Initial.HeightOf(other) >= lowest[Initial.StackOf(other)];

        void Include(int picked) =>
            lowest[Initial.StackOf(picked)] = Math.Min(lowest[Initial.StackOf(picked)], Initial.HeightOf(picked));
    }

    private bool CanHold(int block) =>
        mayEndHeld[block]
        || (Final.SupportOf(block).IsBlock && (startsHeld[block] || Initial.SupportOf(block).IsBlock));
}
