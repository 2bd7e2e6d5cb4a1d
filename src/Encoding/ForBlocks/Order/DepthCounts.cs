using BlocksPlanner.Encodings.Cardinality;

namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>
/// Ceilings by counting the blocks under each stay. The search uses <see cref="Levels"/>; these are the clauses of the
/// certificates that do not ask for those.
/// </summary>
/// <param name="clauses">Where the clauses go.</param>
/// <param name="stays">Whose ceilings these are.</param>
/// <param name="blocks">Those that will have stays.</param>
/// <param name="room">By place, how many of them it holds.</param>
internal sealed class DepthCounts(IClauseSink clauses, Stays stays, int[] blocks, int[] room) : ICeilings
{
    /// <summary>By stay and other block, a variable "the stay begins above it".</summary>
    private readonly Dictionary<Stay, Dictionary<int, Literal>> isOver = [];

    /// <summary>A stay begins above fewer blocks than its place holds.</summary>
    public void Add(Stay stay)
    {
        if (stay.Start == Stay.PlanStart)
            return;
        isOver[stay] = blocks.Where(each => each != stay.Block).ToDictionary(each => each, _ => clauses.NewVariable());
        var depth = new Totalizer(clauses, [.. isOver[stay].Values]);
        foreach (var (place, holds) in room.Index())
        {
            if (holds <= depth.Size && stays.At(stay.Where, place) is var isThere && isThere != !stays.True)
                stays.Require(!isThere, holds == 0 ? !stays.True : !depth.AtLeast(holds));
        }
    }

    /// <summary>A last stay counts even if its block never moves: its event then comes before all real ones.</summary>
    public void AddPair(Stay upper, Stay lower, Literal same)
    {
        if (upper.Start != Stay.PlanStart)
            stays.Require(
                lower.End == Stay.PlanEnd ? !stays.True : lower.Unless,
                !same,
                !stays.Before(lower.Start, upper.Start),
                !stays.Before(upper.Start, lower.End),
                isOver[upper][lower.Block]
            );
    }
}
