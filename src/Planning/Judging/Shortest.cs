using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// What is known of the shortest length, in the unit of a verdict, and with a metric of the least cost. A value is
/// null where it is not proven, and a bound only where there is no plan.
/// </summary>
internal sealed record Shortest(int? Length, int? LowerBound, decimal? Cost = null, decimal? CostBound = null)
{
    /// <summary>Short, so that a verdict never waits long.</summary>
    public static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(2);

    public static Shortest Find(
        ProblemFile problem,
        Verdict verdict,
        PlannerOptions options,
        CancellationToken cancellation
    ) => Of(problem, verdict, Solve(problem, options, cancellation));

    /// <summary>Null for a task that is too large to ground, whose plans still have their verdicts.</summary>
    public static PlanResult? Solve(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
    {
        try
        {
            return Planner.Solve(
                problem,
                options with
                {
                    TimeLimit = options.TimeLimit ?? DefaultTimeLimit,
                },
                cancellation);
        }
        catch (InputException refusal) when (refusal.IsRefusal && options.Encoding == Searching.EncodingChoice.Auto)
        {
            return null;
        }
    }

    /// <exception cref="WrongResultException">The verdict's plan is valid, and the result rules it out.</exception>
    public static Shortest Of(ProblemFile problem, Verdict verdict, PlanResult? result)
    {
        if (result is null)
            return new Shortest(null, 0, null, problem.HasMetric ? problem.Task.InitialCost : null);
        int? bound = InVerdictUnit(result.LowerBound);
        if (verdict.IsValid && (bound is null || verdict.Length < bound || verdict.Cost < result.CostBound))
            throw new WrongResultException(
                $"this plan is valid, and the {result.Encoding} encoding had ruled it out: "
                    + (result.Reason ?? $"its bound is {result.CostBound ?? bound}")
            );

        bool isMet = result.Length == result.LowerBound || (verdict.IsValid && verdict.Length == bound);
        bool isCostMet = result.Cost == result.CostBound || (verdict.IsValid && verdict.Cost == result.CostBound);
        return new Shortest(isMet ? bound : null, bound, isCostMet ? result.CostBound : null, result.CostBound);

        int? InVerdictUnit(int? length) =>
            (result.Unit, verdict.InActions) switch
            {
                (PlanUnit.Moves, true) when length is { } moves => problem.CountActions(moves),
                (PlanUnit.Actions, false) => problem.IsBlocksWorld ? CountMoves(length) : length,
                _ => length,
            };

        int? CountMoves(int? actions) =>
            problem.Pddl is { Vocabulary.HasArm: false } || problem is { Pddl: null, Problem.Places: not null }
                ? actions
                : (actions + (problem.Pddl?.Reduction.HalfMoves ?? 0) + 1) / 2;
    }
}
