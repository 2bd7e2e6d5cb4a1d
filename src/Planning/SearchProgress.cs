namespace BlocksPlanner.Planning;

/// <summary>How far a search is. Each figure means what it does in <see cref="PlanResult"/>.</summary>
public sealed record SearchProgress
{
    internal SearchProgress(PlanUnit unit, int lowerBound, int? length) =>
        (Unit, LowerBound, Length) = (unit, lowerBound, length);

    /// <summary>What the lengths count.</summary>
    public PlanUnit Unit { get; }

    /// <summary>No plan is shorter than this.</summary>
    public int LowerBound { get; }

    /// <summary>The length of the best plan so far, or null without one.</summary>
    public int? Length { get; }

    /// <summary>In a search for the cheapest plan, no plan costs less than this; else null.</summary>
    public decimal? CostBound { get; internal init; }

    /// <summary>In such a search, what the best plan so far costs; else null.</summary>
    public decimal? Cost { get; internal init; }
}
