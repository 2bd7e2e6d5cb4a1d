namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>
/// Where a block is: in a place that the problem gives, or in the one whose variable is true, if any.
/// </summary>
internal sealed record Whereabouts(int Known, Literal[] Variables)
{
    public bool IsKnown => Variables is [];

    public int In(Func<Literal, bool> isTrue) => IsKnown ? Known : Array.FindIndex(Variables, each => isTrue(each));
}

/// <summary>
/// A block's time in one place, from one event to another. It claims nothing if <c>Unless</c> is true.
/// </summary>
internal sealed record Stay(int Block, int Start, int End, Whereabouts Where, Literal Unless)
{
    /// <summary>In place of events, for the first and the last stay.</summary>
    public const int PlanStart = -1, PlanEnd = -2;

    /// <summary>How many blocks that may move are under it, if the problem says so.</summary>
    public int? Level { get; init; }
}

/// <summary>The physics of stacks: stays in one place nest like brackets, and no deeper than its ceiling.</summary>
internal sealed class Stays
{
    private readonly IClauseSink clauses;
    private readonly EventOrder order;
    private readonly List<Stay> stays = [];
    private readonly Dictionary<(Whereabouts, Whereabouts), Literal> sameness = [];

    public Stays(IClauseSink clauses, EventOrder order)
    {
        (this.clauses, this.order, True) = (clauses, order, clauses.NewVariable("true"));
        clauses.Begin("constant", "One variable is always true.");
        clauses.Add(True);
    }

    public Literal True { get; }

    /// <summary>Null if no ceiling can bind. To be set before the first stay.</summary>
    public ICeilings? Ceilings { get; set; }

    /// <summary>Adds a clause, without the constants in it.</summary>
    public void Require(params ReadOnlySpan<Literal> clause)
    {
        if (clause.Contains(True))
            return;
        Span<Literal> rest = stackalloc Literal[clause.Length];
        int count = 0;
        foreach (var literal in clause)
        {
            if (literal != !True)
                rest[count++] = literal;
        }
        clauses.Add(rest[..count]);
    }

    public Literal At(Whereabouts where, int place) =>
        where.IsKnown ? True.Is(where.Known == place) : where.Variables[place];

    /// <summary>A literal that is true if the two are in one place.</summary>
    public Literal Same(Whereabouts one, Whereabouts other)
    {
        if (one.IsKnown || other.IsKnown)
            return one.IsKnown ? At(other, one.Known) : At(one, other.Known);
        if (ReferenceEquals(one, other))
            return True;
        if (sameness.TryGetValue((one, other), out var same) || sameness.TryGetValue((other, one), out same))
            return same;
        same = sameness[(one, other)] = clauses.NewVariable();
        clauses.Begin("same place", "A variable says that two stays are in one place.", Axiom.AllButLast);
        foreach (var (here, there) in one.Variables.Zip(other.Variables))
            clauses.Add(!here, !there, same);
        return same;
    }

    public void Add(Stay stay)
    {
        Ceilings?.Add(stay);
        foreach (var other in stays.Where(each => each.Block != stay.Block))
        {
            var same = Same(stay.Where, other.Where);
            AddNoCrossing(stay, other, same);
            AddNoCrossing(other, stay, same);
            Ceilings?.AddPair(stay, other, same);
            Ceilings?.AddPair(other, stay, same);
        }
        stays.Add(stay);
    }

    /// <summary>Says that a stay gets no more clauses, as another now says all that it did.</summary>
    public void Retire(Stay stay) => stays.RemoveAll(each => ReferenceEquals(each, stay));

    public Literal Before(int first, int second) =>
        first == Stay.PlanEnd || second == Stay.PlanStart ? !True
        : first == Stay.PlanStart || second == Stay.PlanEnd ? True
        : order.Before(first, second);

    private void AddNoCrossing(Stay lower, Stay upper, Literal same)
    {
        clauses.Begin(
            "nesting",
            "A block that arrives on top of another leaves before that one does.",
            Axiom.AllButLast
        );
        Require(
            lower.Unless,
            upper.Unless,
            !same,
            !Before(lower.Start, upper.Start),
            !Before(upper.Start, lower.End),
            !Before(lower.End, upper.End)
        );
    }
}
