using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning;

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
}

/// <summary>Runs encodings side by side.</summary>
internal static class Comparison
{
    public static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    public static ComparisonRow Run(
        string file,
        ProblemFile problem,
        PlannerOptions options,
        CancellationToken cancellation
    )
    {
        // A run should not pay for the garbage of the one before.
        GC.Collect();
        var encoding = EncodingChoice.Find(options.Encoding);
        string solver = SolverChoice.Find(options).Name;
        if (encoding is not null && Planner.FindObstacle(problem.Problem, encoding, options) is { } obstacle)
            return new ComparisonRow(
                file,
                encoding.Name,
                solver,
                encoding.StateVariables(problem.Problem),
                Result: null,
                obstacle
            );

        var result = Planner.Solve(problem, options, cancellation);
        long? stateVariables = result.Plan is null
            ? null
            : EncodingCatalog.Find(result.Encoding)?.StateVariables(problem.Problem);
        return new ComparisonRow(file, result.Encoding, solver, stateVariables, result, result.Reason);
    }

    /// <summary>
    /// Each run's bound must hold for every other run's plan. Returns a description of a pair where it does not.
    /// </summary>
    public static string? FindDisagreement(IReadOnlyList<ComparisonRow> rows) =>
        (
            from bound in rows
            from plan in rows
            where bound.File == plan.File && plan.Result?.Moves?.Count < bound.Result?.LowerBound
            select $"LENGTHS DISAGREE on {Words.Quote(plan.File)}: {bound.Encoding} with {bound.Solver} needs at least "
                + $"{bound.Result?.LowerBound} moves, "
                + $"and {plan.Encoding} with {plan.Solver} has a plan of {plan.Result?.Moves?.Count}"
        ).FirstOrDefault();
}
