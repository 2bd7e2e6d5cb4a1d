using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Runs encodings side by side.</summary>
internal static class Comparison
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>The encodings of the problem's own road.</summary>
    public static IEnumerable<string> EncodingsFor(ProblemFile problem, CancellationToken cancellation) =>
        from encoding in EncodingCatalog.All
        where EncodingChoice.IsForTwist(problem, encoding)
            || (encoding.TakesBlocks == problem.SuitsBlocksRoads && encoding.Suits(problem.ToInstance(long.MaxValue, hasSteps: false, cancellation)))
        select encoding.Name;

    public static List<ComparisonRow> RunAll(
        IEnumerable<ProblemFile> problems,
        ComparisonOptions options,
        CancellationToken cancellation
    )
    {
        var runs = (
            from problem in options.BySize ? problems.OrderBy(problem => problem.Blocks.Count) : problems
            from encoding in options.Encodings ?? EncodingsFor(problem, cancellation)
            from run in options.Runs
            select (problem, PlannerOptions.Checked(run) with { Encoding = encoding })
        ).ToList();
        var growth = options.BySize ? new GrowthComparison() : null;
        List<ComparisonRow> rows = [];
        foreach (var (problem, run) in runs.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            options.OnRun?.Invoke(rows.Count + 1, runs.Count, run);
            rows.Add(growth?.Run(problem, run, cancellation) ?? Run(problem, run, cancellation));
        }
        return rows;
    }

    public static ComparisonRow Run(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
    {
        var row = new ComparisonRow(problem, options.Encoding, SolverChoice.Find(options).Name);
        try
        {
            var limited = options with { TimeLimit = options.TimeLimit ?? DefaultTimeLimit };
            var result = Planner.Solve(problem, limited, cancellation);
            return row with
            {
                Encoding = options.Encoding == AutoChoice.Name ? result.Encoding : options.Encoding,
                StateVariables = result.StateVariables,
                Result = result,
                Reason = result.Reason is { } reason ? Words.Add(reason, result.Caveat) : result.Caveat,
                Claim = ClaimOf(problem, result),
            };
        }
        catch (InputException refusal) when (refusal.Fault == InputFault.Refused)
        {
            var encoding = problem.SuitsBlocksRoads ? EncodingCatalog.Find(options.Encoding) : null;
            var instance = problem.ToInstance(long.MaxValue, hasSteps: false, cancellation);
            long? variables = encoding is { TakesBlocks: true } ? encoding.StateVariables(instance) : null;
            return row with { StateVariables = variables, Reason = refusal.Message };
        }
    }

    /// <summary>Each run's bound must hold for every other run's plan.</summary>
    public static void RequireAgreement(IReadOnlyList<ComparisonRow> rows)
    {
        var disagreements =
            from bound in rows
            from plan in rows
            where bound.Problem == plan.Problem && plan.Claim.Plan < bound.Claim.Bound
            select $"LENGTHS DISAGREE on {Words.Quote(plan.Problem.SourceName)}: "
                + $"{plan.Encoding} with {plan.Solver} has a plan of "
                + $"{Words.Count(plan.Result?.Length ?? 0, plan.Result?.UnitName ?? "")}, "
                + $"which {bound.Encoding} with {bound.Solver} rules out";
        if (disagreements.FirstOrDefault() is { } first)
            throw new WrongResultException(first);
    }

    private static (decimal?, decimal?) ClaimOf(ProblemFile problem, PlanResult result)
    {
        return result.Status == PlanStatus.Unsolvable
            ? (null, decimal.MaxValue)
            : (result.Cost ?? InActions(result.Length), result.CostBound ?? InActions(result.LowerBound));

        int? InActions(int? length) =>
            length is { } count ? new Length(count, result.Unit, problem.Scale).In(PlanUnit.Actions) : null;
    }
}
