using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Runs encodings side by side.</summary>
internal static class Comparison
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>The encodings of the problem's own road.</summary>
    public static IEnumerable<string> EncodingsFor(ProblemFile problem) =>
        from encoding in EncodingCatalog.All
        where encoding.TakesBlocks == problem.IsBlocksWorld && encoding.Suits(problem.ToInstance())
        select encoding.Name;

    public static ComparisonRow Run(
        string file,
        ProblemFile problem,
        PlannerOptions options,
        CancellationToken cancellation
    )
    {
        var row = new ComparisonRow(options.Encoding, SolverChoice.Find(options).Name) { File = file };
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
            var encoding = problem.IsBlocksWorld ? EncodingCatalog.Find(options.Encoding) : null;
            long? variables = encoding is { TakesBlocks: true } ? encoding.StateVariables(problem.ToInstance()) : null;
            return row with { StateVariables = variables, Reason = refusal.Message };
        }
    }

    /// <summary>Each run's bound must hold for every other run's plan.</summary>
    public static void RequireAgreement(IReadOnlyList<ComparisonRow> rows)
    {
        var disagreements =
            from bound in rows
            from plan in rows
            where bound.File == plan.File && plan.Claim.Plan < bound.Claim.Bound
            select $"LENGTHS DISAGREE on {Words.Quote(plan.File)}: {plan.Encoding} with {plan.Solver} has a plan of "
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
