using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// One encoding with one solver on one problem. Without a result, the encoding declined, for the reason given.
/// </summary>
internal sealed record ComparisonRow(
    string File,
    string Encoding,
    string Solver,
    long? StateVariables,
    PlanResult? Result,
    string? Reason
)
{
    public string Status => Result?.StatusName ?? "declined";

    /// <summary>What its plan costs and what it says that any must, in a measure that all roads share.</summary>
    public (decimal? Plan, decimal? Bound) Claim { get; init; }
}

/// <summary>Runs encodings side by side.</summary>
internal static class Comparison
{
    public static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>
    /// The encodings of the problem's own road. On an unlimited table, <c>order</c> is only a slow <c>deadlock</c>.
    /// </summary>
    public static IEnumerable<string> EncodingsFor(ProblemFile problem) =>
        problem.IsBlocksWorld
            ? EncodingCatalog
                .All.Where(each => each != EncodingCatalog.Order || problem.Problem.HasLimitedTable)
                .Select(encoding => encoding.Name)
            : EncodingCatalog.ForTasks.Select(encoding => encoding.Name);

    public static ComparisonRow Run(
        string file,
        ProblemFile problem,
        PlannerOptions options,
        CancellationToken cancellation
    )
    {
        var row = new ComparisonRow(file, options.Encoding, SolverChoice.Find(options).Name, null, null, null);
        long? atoms = null;
        try
        {
            var result = Planner.Solve(problem, options with { OnStart = Watch }, cancellation);
            return row with
            {
                Encoding = options.Encoding == EncodingChoice.Auto ? result.Encoding : options.Encoding,
                StateVariables = result.Plan is null ? atoms : StateVariables(result.Encoding),
                Result = result,
                Reason = result.Reason,
                Claim = ClaimOf(problem, result),
            };
        }
        catch (InputException refusal) when (refusal.IsRefusal)
        {
            return row with { StateVariables = atoms ?? StateVariables(options.Encoding), Reason = refusal.Message };
        }

        long? StateVariables(string encoding) =>
            problem.IsBlocksWorld ? EncodingCatalog.Find(encoding)?.StateVariables(problem.Problem) : null;

        void Watch(Search search)
        {
            atoms = (search as TaskSearch)?.Task.Atoms.Length;
            options.OnStart?.Invoke(search);
        }
    }

    /// <summary>
    /// Each run's bound must hold for every other run's plan. Returns a description of a pair where it does not.
    /// </summary>
    public static string? FindDisagreement(IReadOnlyList<ComparisonRow> rows) =>
        (
            from bound in rows
            from plan in rows
            where bound.File == plan.File && plan.Claim.Plan < bound.Claim.Bound
            select $"LENGTHS DISAGREE on {Words.Quote(plan.File)}: {plan.Encoding} with {plan.Solver} has a plan of "
                + $"{Words.Count(plan.Result?.Length ?? 0, plan.Result?.UnitName ?? "")}, "
                + $"which {bound.Encoding} with {bound.Solver} rules out"
        ).FirstOrDefault();

    private static (decimal?, decimal?) ClaimOf(ProblemFile problem, PlanResult result)
    {
        return result.Status == PlanStatus.Unsolvable
            ? (null, decimal.MaxValue)
            : (result.Cost ?? InActions(result.Length), result.CostBound ?? InActions(result.LowerBound));

        int? InActions(int? length) =>
            result.Unit == PlanUnit.Moves && length is { } moves ? problem.CountActions(moves) : length;
    }
}
