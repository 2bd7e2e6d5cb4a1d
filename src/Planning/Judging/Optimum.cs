using BlocksPlanner.Planning.Recognition;
using BlocksPlanner.Planning.Searching;

namespace BlocksPlanner.Planning.Judging;

/// <summary>What plans for one problem are measured against. It is searched for once, however many there are.</summary>
internal sealed class Optimum(ProblemFile problem)
{
    /// <summary>Short, so that a verdict never waits long.</summary>
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(2);

    private readonly Lock turn = new();
    private (PlannerOptions? Options, PlanResult? Result) last;

    /// <summary>Adds to a verdict the shortest length in its unit, and with a metric the least cost.</summary>
    /// <exception cref="WrongResultException">The verdict's plan is valid, and the result rules it out.</exception>
    public static Verdict Measure(ProblemFile problem, Verdict verdict, PlanResult? result)
    {
        if (result is null)
            return verdict with { LowerBound = 0, CostBound = problem.HasMetric ? problem.Task.InitialCost : null };
        int? bound = InVerdictUnit(result.LowerBound);
        if (verdict.Valid && (bound is null || verdict.Length < bound || verdict.Cost < result.CostBound))
            throw new WrongResultException(
                $"this plan is valid, and the {result.Encoding} encoding had ruled it out: "
                    + (result.Reason ?? $"its bound is {result.CostBound ?? bound}")
            );

        bool isMet = result.Length == result.LowerBound || (verdict.Valid && verdict.Length == bound);
        bool isCostMet = result.Cost == result.CostBound || (verdict.Valid && verdict.Cost == result.CostBound);
        return verdict with
        {
            Shortest = isMet ? bound : null,
            LowerBound = bound,
            Cheapest = isCostMet ? result.CostBound : null,
            CostBound = result.CostBound,
        };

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

    public Verdict Measure(Verdict verdict, PlannerOptions options, CancellationToken cancellation)
    {
        PlanResult? result;
        lock (turn)
        {
            result = options == last.Options ? last.Result : Solve(options, cancellation);
            if (!cancellation.IsCancellationRequested)
                last = (options, result);
        }
        return Measure(problem, verdict, result);
    }

    /// <summary>Null for a task that is too large to ground, whose plans still have their verdicts.</summary>
    private PlanResult? Solve(PlannerOptions options, CancellationToken cancellation)
    {
        var brief = options with
        {
            Encoding = EncodingChoice.Fastest(problem, options.Encoding),
            TimeLimit = options.TimeLimit ?? DefaultTimeLimit,
        };
        try
        {
            return Planner.Solve(problem, brief, cancellation);
        }
        catch (InputException refusal)
            when (refusal.Fault == InputFault.Refused && options.Encoding == EncodingChoice.Auto)
        {
            return null;
        }
    }
}
