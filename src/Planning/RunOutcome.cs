namespace BlocksPlanner.Planning;

/// <summary>What a run claims, which the other runs of a comparison must agree with.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Unit">What its length and lower bound count.</param>
/// <param name="Length">Of its plan.</param>
/// <param name="LowerBound">On the length of any plan.</param>
/// <param name="Cost">Of its plan.</param>
/// <param name="CostBound">On the cost of any plan.</param>
public sealed record RunOutcome(
    PlanStatus Status, PlanUnit Unit, int? Length, int? LowerBound, decimal? Cost, decimal? CostBound);
