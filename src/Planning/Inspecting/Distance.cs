using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>The fewest steps from a state to the goal, and the test for the legal steps that make them fewer.</summary>
internal sealed record Distance<TStep>(int Steps, Func<TStep, bool> IsShortenedBy);

/// <summary>Exact distances by search. What is not settled ends in <see cref="OperationCanceledException"/>.</summary>
internal static class Distance
{
    /// <summary>That of a state from which no plan leads. It can be doubled, and added to.</summary>
    public const int Infinite = int.MaxValue / 4;

    /// <summary>Where the distance is more than the most that matters, this may be any other number that is.</summary>
    public static int Of(ProblemFile problem, int most, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (most < 0)
            return 0;
        var options = new PlannerOptions
        {
            Encoding = EncodingChoice.Fastest(problem, EncodingChoice.Auto),
            MaxMoves = most < Infinite / 4 ? most : null,
        };
        try
        {
            return Driver.Solve(problem, options, evidence: null, cancellation) switch
            {
                { Status: PlanStatus.Unsolvable } => Infinite,
                { Status: PlanStatus.Optimal, Length: int length } => length,
                { LowerBound: int bound } when bound > most => bound,
                var unsettled => throw new OperationCanceledException(unsettled.Reason),
            };
        }
        catch (InputException refusal) when (refusal.Fault == InputFault.Refused)
        {
            throw new OperationCanceledException(refusal.Message, refusal);
        }
    }

    /// <summary>With a search for each step that is asked about.</summary>
    /// <param name="steps">The distance of the state itself.</param>
    /// <param name="after">That after a step, given the most that matters.</param>
    public static Distance<TStep> BySearch<TStep>(int steps, Func<TStep, int, int> after) =>
        new(Math.Min(steps, Infinite), step => steps is > 0 and < Infinite && after(step, steps - 1) < steps);
}
