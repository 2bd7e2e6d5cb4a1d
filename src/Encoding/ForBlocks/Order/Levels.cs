namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>
/// Ceilings by levels. A stay's level is the number of blocks under it, in the order encoding of integers. It is above
/// the level of each stay that it begins during, in its place, and below the ceiling. The problem gives the levels of
/// the first stays and of most last ones, and those need no variables.
/// </summary>
/// <param name="clauses">Where the clauses go.</param>
/// <param name="stays">Whose ceilings these are.</param>
/// <param name="room">By place, how many blocks that may move it holds.</param>
internal sealed class Levels(IClauseSink clauses, Stays stays, int[] room) : ICeilings
{
    /// <summary>No level from here on is allowed anywhere.</summary>
    private readonly int top = room.Max();

    /// <summary>By the event that begins a stay, the variables "its level is at least 1", "… 2", and so on.</summary>
    private readonly Dictionary<int, Literal[]> levels = [];

    /// <summary>By the events that begin two stays, the variable "the first is above the second".</summary>
    private readonly Dictionary<(int, int), Literal> isAbove = [];

    private readonly Dictionary<int, int> firstLevels = [];

    public void Add(Stay stay)
    {
        if (stay is { Start: Stay.PlanStart, Level: { } first })
            firstLevels[stay.Block] = first;
        if (stay.Start == Stay.PlanStart || levels.ContainsKey(stay.Start))
            return;
        clauses.Begin("ceilings", "A stay's level is below the ceiling of its place.", Axiom.AllButLast);
        if (stay.Level is null)
        {
            levels[stay.Start] = [.. Enumerable.Range(0, Math.Max(0, top - 1)).Select(_ => clauses.NewVariable())];
            for (int level = 2; level < top; level++)
                clauses.Add(!AtLeast(stay, level), AtLeast(stay, level - 1));
        }
        foreach (var (place, holds) in room.Index())
            stays.Require(!stays.At(stay.Where, place), !AtLeast(stay, holds));
        // A block that never moves keeps its level.
        if (stay.End == Stay.PlanEnd)
            stays.Require(!stay.Unless, AtLeast(stay, firstLevels[stay.Block]));
    }

    /// <summary>
    /// The last stay of a block that never moves begins before all real events. So it counts as a lower stay, and not
    /// as an upper one.
    /// </summary>
    public void AddPair(Stay upper, Stay lower, Literal same)
    {
        if (upper.Level is not null || same == !stays.True)
            return;
        clauses.Begin("levels", "A stay that begins during another in its place has a higher level.", Axiom.AllButLast);
        stays.Require(
            upper.End == Stay.PlanEnd ? upper.Unless : !stays.True,
            lower.End == Stay.PlanEnd ? !stays.True : lower.Unless,
            !same,
            !stays.Before(lower.Start, upper.Start),
            !stays.Before(upper.Start, lower.End),
            IsAbove(upper, lower)
        );
    }

    private Literal IsAbove(Stay upper, Stay lower)
    {
        if (lower.Level is { } known)
            return AtLeast(upper, known + 1);
        if (isAbove.TryGetValue((upper.Start, lower.Start), out var above))
            return above;
        above = isAbove[(upper.Start, lower.Start)] = clauses.NewVariable();
        for (int level = 0; level < top; level++)
            stays.Require(!above, !AtLeast(lower, level), AtLeast(upper, level + 1));
        return above;
    }

    private Literal AtLeast(Stay stay, int level) =>
        stay.Level is { } known ? stays.True.Is(known >= level)
        : level == 0 ? stays.True
        : level >= top ? !stays.True
        : levels[stay.Start][level - 1];
}
