using BlocksPlanner.Encodings;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning.Searching;

/// <summary>What every road shares: the solver, the limits, and how the end of a search becomes a result.</summary>
internal sealed class SearchRun : IDisposable
{
    private readonly PlannerOptions options;
    private readonly Watchdog watchdog;
    private string? cutShortBy;

    public SearchRun(PlannerOptions options, CancellationToken cancellation)
    {
        var solver = SolverChoice.Find(this.options = options);
        watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, options.AlreadySpent, cancellation);
        Settings = new SearchSettings(solver, options.MaxMoves ?? int.MaxValue, options.OnRow, watchdog.Token);
    }

    public SearchSettings Settings { get; }

    /// <summary>
    /// Does work until it ends or a limit cuts it short, and blames an outside solver for its faults.
    /// </summary>
    public void WithinLimits(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException) when (watchdog.Token.IsCancellationRequested)
        {
            cutShortBy = watchdog.Reason;
        }
        catch (OutOfMemoryException)
        {
            cutShortBy = Memory.RanOut;
        }
        catch (Exception error)
            when (options.SolverCommand is { } command && error is SolverCommandException or WrongResultException)
        {
            throw SolverChoice.Blame(
                command,
                error is SolverCommandException ? error.Message : $"gave a false answer: {error.Message}"
            );
        }
    }

    /// <summary>Some problems need no solver, but a broken command should not pass for a working one.</summary>
    public void TryOutUnusedCommand(Search search)
    {
        if (options.SolverCommand is null || search.Effort.Calls > 0)
            return;
        var solver = search.NewSolver();
        solver.Add(solver.NewVariable());
        if (solver.Solve([], ISatSolver.NoBudget, search.Cancellation) != Answer.Satisfiable)
            throw new WrongResultException("a formula of one variable was called unsatisfiable");
    }

    /// <summary>The result, but for its plan.</summary>
    /// <param name="search">Null if a limit came before it could start.</param>
    /// <param name="encoding">What ran last.</param>
    /// <param name="unit">What the search counts.</param>
    /// <param name="obstacle">Why no encoding could run, if none could.</param>
    public PlanResult Conclude(Search? search, string encoding, PlanUnit unit, string? obstacle = null)
    {
        var result = new PlanResult(encoding, Settings.Solver.Name)
        {
            Unit = unit,
            CutShortBy = cutShortBy,
            Effort = search?.Effort ?? default,
        };
        if (search is null)
            return result with { LowerBound = 0, Reason = cutShortBy };
        if (search.Impossibility is { } impossibility)
            return result with { Status = PlanStatus.Unsolvable, Reason = impossibility };

        string? reason =
            search.IsPastMaxMoves ? $"no plan has at most {Words.Count(search.MaxMoves, result.UnitName)}"
            : search.IsProven ? null
            : obstacle ?? cutShortBy ?? "the problem is too large to prove";
        if (search.IsProven)
            search.Report(search.BestLength ?? 0, Answer.Satisfiable);
        else if (!search.IsPastMaxMoves)
            search.Report(search.LowerBound, Answer.Unknown);
        return result with
        {
            Status =
                search.IsProven ? PlanStatus.Optimal
                : search.BestLength is null ? PlanStatus.Unknown
                : PlanStatus.Feasible,
            LowerBound = search.LowerBound,
            Reason = reason,
        };
    }

    public void Dispose() => watchdog.Dispose();
}
