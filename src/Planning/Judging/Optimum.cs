using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning.Judging;

/// <summary>What plans for one problem are measured against. It is searched for once, however many there are.</summary>
internal sealed class Optimum
{
    /// <summary>Short, so that a verdict never waits long.</summary>
    public static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(2);

    /// <summary>A search that takes less costs about as much as keeping its problem in memory.</summary>
    private static readonly TimeSpan Quick = TimeSpan.FromMilliseconds(2);

    /// <summary>Enough for the problems of most training sets, whose wrong answers so keep their optimum.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(0.1);

    private readonly Lock turn = new();
    private (PlannerOptions? Options, PlanResult? Result, bool WasHurried) last;

    /// <summary>Whether it has been found, and would be found again in no time.</summary>
    public bool IsQuick => last.Result?.Elapsed < Quick;

    /// <summary>Adds to a verdict the shortest length in its unit, and with a metric the least cost.</summary>
    /// <exception cref="WrongResultException">The verdict's plan is valid, and the result rules it out.</exception>
    public static Verdict Measure(ProblemFile problem, Verdict verdict, PlanResult? result)
    {
        bool isRuledOut = result?.Status == PlanStatus.Unsolvable;
        verdict = verdict with { Solvable = verdict.Valid || result?.HasPlan == true ? true : isRuledOut ? false : null };
        if (result is null)
            return verdict with
            {
                LowerBound = 0,
                CostBound = problem.HasMetric ? problem.Stated.Task?.InitialCost.Value ?? 0 : null,
            };
        int? bound = result.LowerBound is { } fewest ? problem.Convert(fewest, result.Unit, verdict.Unit) : null;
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
    }

    /// <summary>The same with the result of a search, which the next verdict for this problem shares.</summary>
    /// <remarks>In a hurry, a search that was given no time limit gets only a glance.</remarks>
    public static Verdict Measure(
        ProblemFile problem,
        Verdict verdict,
        PlannerOptions options,
        CancellationToken stop,
        bool isHurried = false
    )
    {
        isHurried &= options.TimeLimit is null;
        var known = problem.Optimum;
        using (OrderedJobs.Enter(known.turn))
        {
            if (options == known.last.Options && (isHurried || !known.last.WasHurried))
                return Measure(problem, verdict, known.last.Result);
            var result = Solve(problem, isHurried ? options with { TimeLimit = Glance } : options, stop);
            if (!stop.IsCancellationRequested)
                known.last = (options, result, isHurried && result?.IsSettled == false);
            return Measure(problem, verdict, result);
        }
    }

    /// <summary>Null for a task that is too large to ground, whose plans still have their verdicts.</summary>
    private static PlanResult? Solve(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
    {
        var brief = options with
        {
            Encoding = EncodingChoice.Fastest(problem, options.Encoding),
            Objective = PlanObjective.Cost,
            TimeLimit = options.TimeLimit ?? DefaultTimeLimit,
        };
        try
        {
            return Driver.Solve(problem, brief, evidence: null, cancellation);
        }
        catch (InputException refusal)
            when (refusal.Fault == InputFault.Refused && options.Encoding == EncodingChoice.Auto)
        {
            return null;
        }
    }
}
