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
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Repeats);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Jobs);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Jobs, JobRunner.MostJobs);
        var solvers = options.Runs.Select(PlannerOptions.Checked).ToList();
        var due = (
            from problem in options.BySize ? problems.OrderBy(problem => problem.Blocks.Count) : problems
            from run in RunsOf(options.Encodings ?? EncodingsFor(problem, cancellation))
            from earlier in Enumerable.Range(0, options.Repeats)
            let own = run with { SolverSeed = run.SolverSeed + earlier, TimeLimit = run.TimeLimit ?? DefaultTimeLimit }
            select new ComparisonRow(problem, own, SolverChoice.Label(run, solvers))
            {
                Repeat = earlier + 1,
                Blocks = options.BySize ? problem.Blocks.Count : null,
            }
        ).ToList();
        if (RuntimeFeature.IsDynamicCodeSupported)
            WarmUp(due.Where(row => row.Repeat == 1).DistinctBy(row => row.Options), cancellation);

        var (growth, done, turn) = (new GrowthComparison(), new ComparisonRow?[due.Count], new Lock());
        JobRunner.Run(Enumerable.Range(0, due.Count), options.Jobs, Complete, cancellation);
        var byProblem = done.OfType<ComparisonRow>().ToLookup(row => row.Problem);
        return [.. done.OfType<ComparisonRow>().Select(row => CheckOutsideSolver(row, byProblem[row.Problem]))];

        void Complete(int index)
        {
            ComparisonRow? row;
            lock (turn)
            {
                row = options.Recall?.Invoke(due[index].Problem, due[index].Options) is { } recalled
                    ? due[index] with { Outcome = recalled }
                    : options.NeverSkips ? null : growth.Skip(due[index]);
                if (row?.Outcome is null)
                    options.OnRun?.Invoke(index + 1, due.Count, due[index].Options);
            }
            row ??= Run(due[index], options.Jobs, cancellation);
            lock (turn)
            {
                growth.Add(done[index] = row);
                options.OnRow?.Invoke(row);
            }
        }

        IEnumerable<PlannerOptions> RunsOf(IEnumerable<string> names) =>
        [
            .. names.SelectMany(_ => solvers, (name, run) => run with { Encoding = name, UserEncoding = null }),
            .. options.UserEncodings.SelectMany(_ => solvers, (own, run) => run with { UserEncoding = own }),
        ];
    }

    public static ComparisonRow Run(ComparisonRow row, int jobs, CancellationToken cancellation)
    {
        var (problem, options) = (row.Problem, row.Options);
        try
        {
            var pooled = options with { MemoryLimit = JobRunner.PoolOf(options.MemoryLimit, jobs) };
            var result = Planner.Solve(problem, pooled, cancellation);
            return row with
            {
                Encoding = options.Encoding == EncodingChoice.Auto ? result.Encoding : options.Encoding,
                StateVariables = result.StateVariables,
                Result = result,
                Reason = result.Reason is { } reason ? Words.Add(reason, result.Caveat) : result.Caveat,
                Outcome = new(
                    result.Status, result.Unit, result.Length, result.LowerBound, result.Cost, result.CostBound),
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
        var byProblem = rows.ToLookup(row => row.Problem);
        foreach (var row in rows)
        {
            if (FindRefutation(row, byProblem[row.Problem]) is { } refutation)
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
    private static void WarmUp(IEnumerable<ComparisonRow> rows, CancellationToken cancellation)
    {
        var swap = ProblemFile.FromStacks([["A", "B"], ["C", "D"]], [["A", "D"], ["C", "B"]]);
        foreach (var row in rows.Where(row => row.Options is { UserEncoding: null, SolverCommand: null }))
        {
            var quiet = row.Options with { Progress = null, Trace = null, TimeLimit = WarmUpTime };
            Run(row with { Problem = swap, Options = quiet }, jobs: 1, cancellation);
        }
    }

    /// <summary>Every plan has been replayed, so of two rows that disagree, the one with the bound is wrong.</summary>
    private static ComparisonRow CheckOutsideSolver(ComparisonRow row, IEnumerable<ComparisonRow> rows) =>
        row.SolverCommand is { } command && FindRefutation(row, rows) is { } refutation
            ? Failed(row, SolverChoice.Blame(command, new WrongResultException(refutation)))
            : row;

    private static ComparisonRow Failed(ComparisonRow row, InputException failure) =>
        row with { StateVariables = null, Result = null, Outcome = null, Reason = failure.Message, Failure = failure };

    /// <summary>Tells of a plan that a row's bound rules out; null if no row of its problem has one.</summary>
    private static string? FindRefutation(ComparisonRow bound, IEnumerable<ComparisonRow> rows)
    {
        foreach (var row in rows)
        {
            if (row.Outcome is { Length: { } length, Unit: var unit } && row.Claim.Plan < bound.Claim.Bound)
                return Tell(row, Words.Count(length, PlanResult.NameOf(unit)));
            // What may share a step depends on the encoding.
            if (row.Encoding == bound.Encoding && row.Result?.StepCount is { } steps && steps < bound.Result?.StepBound)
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
}
