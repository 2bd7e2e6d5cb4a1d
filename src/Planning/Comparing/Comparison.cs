using System.Runtime.CompilerServices;
using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning.Comparing;

/// <summary>Runs encodings side by side.</summary>
internal static class Comparison
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10), WarmUpTime = TimeSpan.FromSeconds(1);

    /// <summary>The encodings for this kind of problem.</summary>
    public static IEnumerable<string> EncodingsFor(ProblemFile problem, CancellationToken cancellation) =>
        from encoding in EncodingCatalog.All
        let instance = problem.ToInstance(long.MaxValue, hasSteps: false, cancellation)
        where encoding == ForTwist(problem, cancellation)
            || (encoding.TakesBlocks == problem.HasTheory && encoding.Suits(instance))
        select encoding.Name;

    public static List<ComparisonRow> RunAll(
        IEnumerable<ProblemFile> problems,
        ComparisonOptions options,
        CancellationToken cancellation
    )
    {
        var solvers = options.Runs.Select(PlannerOptions.Checked).ToList();
        var runs = (
            from problem in options.BySize ? problems.OrderBy(problem => problem.Blocks.Count) : problems
            from run in RunsOf(options.Encodings ?? EncodingsFor(problem, cancellation))
            select (problem, run)
        ).ToList();
        if (RuntimeFeature.IsDynamicCodeSupported)
            WarmUp(runs.Select(each => each.run).Distinct(), cancellation);
        var growth = options.BySize ? new GrowthComparison() : null;
        List<ComparisonRow> rows = [];
        foreach (var (problem, run) in runs.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            options.OnRun?.Invoke(rows.Count + 1, runs.Count, run);
            string label = SolverChoice.Label(run, solvers);
            var row = growth?.Run(problem, run, cancellation) ?? Run(problem, run, cancellation);
            rows.Add(row with { Solver = label });
        }
        return rows.ConvertAll(row => CheckOutsideSolver(row, rows));

        IEnumerable<PlannerOptions> RunsOf(IEnumerable<string> names) =>
        [
            .. names.SelectMany(_ => solvers, (name, run) => run with { Encoding = name, UserEncoding = null }),
            .. options.UserEncodings.SelectMany(_ => solvers, (own, run) => run with { UserEncoding = own }),
        ];
    }

    public static ComparisonRow Run(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
    {
        var row = new ComparisonRow(problem, options, SolverChoice.Find(options).Name);
        try
        {
            var limited = options with { TimeLimit = options.TimeLimit ?? DefaultTimeLimit };
            var result = Planner.Solve(problem, limited, cancellation);
            return row with
            {
                Encoding = options.Encoding == EncodingChoice.Auto ? result.Encoding : options.Encoding,
                StateVariables = result.StateVariables,
                Result = result,
                Reason = result.Reason is { } reason ? Words.Add(reason, result.Caveat) : result.Caveat,
                Claim = ClaimOf(problem, result),
            };
        }
        catch (InputException refusal) when (refusal.Fault == InputFault.Refused)
        {
            var encoding = problem.HasTheory ? EncodingChoice.Find(options) : null;
            var instance = problem.ToInstance(long.MaxValue, hasSteps: false, cancellation);
            long? variables = encoding is { TakesBlocks: true } ? encoding.StateVariables(instance) : null;
            return row with { StateVariables = variables, Reason = refusal.Message };
        }
        catch (InputException failure) when (failure.Fault is InputFault.FalseAnswer or InputFault.Crashed)
        {
            return Failed(row, failure);
        }
    }

    /// <summary>
    /// Each run's bound must hold for every other run's plan, and no program or encoding of the user's may have failed.
    /// </summary>
    public static void RequireAgreement(IReadOnlyList<ComparisonRow> rows)
    {
        foreach (var row in rows)
        {
            if (FindRefutation(row, rows) is { } refutation)
                throw new WrongResultException(
                    $"LENGTHS DISAGREE on {Words.Quote(row.Problem.SourceName)}: {refutation}"
                );
        }
        if (rows.FirstOrDefault(row => row.HasFailed)?.Failure is { } failure)
            throw failure;
    }

    /// <summary>
    /// Where code is compiled or interpreted as it runs, the first row to need some would pay for that. So each of our
    /// encodings first solves a small problem, with its solver. A user's own program is not started for it.
    /// </summary>
    private static void WarmUp(IEnumerable<PlannerOptions> runs, CancellationToken cancellation)
    {
        var swap = ProblemFile.FromStacks([["A", "B"], ["C", "D"]], [["A", "D"], ["C", "B"]]);
        foreach (var run in runs.Where(run => run is { UserEncoding: null, SolverCommand: null }))
            Run(swap, run with { Progress = null, Trace = null, TimeLimit = WarmUpTime }, cancellation);
    }

    /// <summary>Every plan has been replayed, so of two rows that disagree, the one with the bound is wrong.</summary>
    private static ComparisonRow CheckOutsideSolver(ComparisonRow row, IReadOnlyList<ComparisonRow> rows) =>
        row.SolverCommand is { } command && FindRefutation(row, rows) is { } refutation
            ? Failed(row, SolverChoice.Blame(command, new WrongResultException(refutation)))
            : row;

    private static ComparisonRow Failed(ComparisonRow row, InputException failure) =>
        row with { StateVariables = null, Result = null, Claim = default, Reason = failure.Message, Failure = failure };

    /// <summary>Tells of a plan that a row's bound rules out; null if no row has one.</summary>
    private static string? FindRefutation(ComparisonRow bound, IReadOnlyList<ComparisonRow> rows)
    {
        foreach (var row in rows)
        {
            if (row.Problem != bound.Problem || row.Result is not { } plan)
                continue;
            if (row.Claim.Plan < bound.Claim.Bound)
                return Tell(row, Words.Count(plan.Length ?? 0, plan.UnitName));
            // What may share a step depends on the encoding.
            if (row.Encoding == bound.Encoding && plan.StepCount is { } steps && steps < bound.Result?.StepBound)
                return Tell(row, Words.Count(steps, "step"));
        }
        return null;

        string Tell(ComparisonRow row, string size) =>
            $"{row.Encoding} with {row.Solver} has a plan of {size}, "
            + $"which {bound.Encoding} with {bound.Solver} rules out";
    }

    /// <summary>A comparison that is cancelled runs nothing more, and throws nothing.</summary>
    private static PlanEncoding? ForTwist(ProblemFile problem, CancellationToken cancellation)
    {
        try
        {
            return EncodingChoice.ForTwist(problem, cancellation);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static (decimal?, decimal?) ClaimOf(ProblemFile problem, PlanResult result)
    {
        return result.Status == PlanStatus.Unsolvable
            ? (null, decimal.MaxValue)
            : (result.Cost ?? InActions(result.Length), result.CostBound ?? InActions(result.LowerBound));

        int? InActions(int? length) =>
            length is { } count ? problem.Convert(count, result.Unit, PlanUnit.Actions) : null;
    }
}
