using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>
/// The least cost from a state to the goal, and the test for the legal steps that begin a plan of that cost.
/// </summary>
/// <remarks>Where prices are not asked for, each step costs 1.</remarks>
internal sealed record Distance<TStep>(decimal Cost, Func<TStep, bool> IsShortenedBy);

/// <summary>Exact distances by search. What is not settled ends in <see cref="OperationCanceledException"/>.</summary>
internal static class Distance
{
    /// <summary>That of a state from which no plan leads. It can be doubled, and added to.</summary>
    public const decimal Infinite = 1e24m;

    /// <summary>Where the distance is more than the most that matters, this may be any other number that is.</summary>
    public static decimal Of(ProblemFile problem, decimal most, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (most < 0)
            return 0;
        var options = new PlannerOptions
        {
            Encoding = EncodingChoice.Fastest(problem, EncodingChoice.Auto),
            MaxMoves = most < int.MaxValue / 4 && !problem.HasMetric ? (int)most : null,
        };
        try
        {
            return Driver.Solve(problem, options, evidence: null, cancellation) switch
            {
                { Status: PlanStatus.Unsolvable } => Infinite,
                { Status: PlanStatus.Optimal, Cost: decimal cost } when problem.HasMetric => cost,
                { Status: PlanStatus.Optimal, Length: int length } => length,
                { LowerBound: int bound } when bound > options.MaxMoves => bound,
                var unsettled => throw new OperationCanceledException(unsettled.Reason),
            };
        }
        catch (InputException refusal) when (refusal.Fault == InputFault.Refused)
        {
            throw new OperationCanceledException(refusal.Message, refusal);
        }
    }

    /// <summary>With a search for each step that is asked about.</summary>
    /// <param name="cost">The distance of the state itself, which does not meet the goal.</param>
    /// <param name="priceOf">What a step costs.</param>
    /// <param name="after">The distance after a step, given the most that matters.</param>
    public static Distance<TStep> BySearch<TStep>(
        decimal cost, Func<TStep, decimal> priceOf, Func<TStep, decimal, decimal> after) =>
        new(Math.Min(cost, Infinite), step =>
            cost < Infinite && cost - priceOf(step) is >= 0 and var rest && after(step, rest) <= rest);
}
