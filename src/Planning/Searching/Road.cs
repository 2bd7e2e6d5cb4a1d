using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// What every road shares: the solver, the limits, progress, and how the end of a search becomes a result. A road adds
/// its own first plans and encodings, and the words for its plan.
/// </summary>
internal abstract class Road(PlannerOptions options)
{
    private string? cutShortBy;

    /// <summary>Null if a limit came before it could start.</summary>
    protected abstract Incumbent? Search { get; }

    protected abstract PlanUnit Unit { get; }

    /// <summary>What ran last.</summary>
    protected abstract string Encoding { get; }

    /// <summary>Why no encoding could run, if none could.</summary>
    protected Obstacle? Obstacle { get; set; }

    protected PlannerOptions Options => options;

    public static PlanResult Solve(
        ProblemFile problem,
        PlannerOptions options,
        IEvidenceStore? evidence,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        if (RoadChoice.FindObstacle(problem, options.Encoding) is { } obstacle)
            throw obstacle.ToRefusal();
        Road road = RoadChoice.TakesAnyPddl(problem, options.Encoding)
            ? new TaskRoad(problem, options)
            : new BlocksRoad(problem, options, evidence);
        var result = road.Run(cancellation);
        return result with
        {
            HasMetric = problem.HasMetric,
            Caveat = problem.Caveat,
            Elapsed = options.AlreadySpent + clock.Elapsed,
        };
    }

    /// <summary>Starts the search, and works until it is over or cancelled.</summary>
    protected abstract void Settle(SearchSettings settings);

    /// <summary>The search's figures in the user's own units.</summary>
    protected abstract SearchProgress Describe(Incumbent search);

    /// <summary>Adds the plan if the result's status has one, and the bounds in the user's own units.</summary>
    protected abstract PlanResult Complete(PlanResult result);

    private PlanResult Run(CancellationToken cancellation)
    {
        var solver = SolverChoice.Find(options);
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, options.AlreadySpent, cancellation);
        Action<SearchRow>? onRow = options.OnLength is { } hear ? row => hear(LengthTried.Of(row)) : null;
        var settings = new SearchSettings(solver, options.MaxMoves ?? int.MaxValue, onRow, watchdog.Token)
        {
            IsTimed = options.TimeLimit is not null,
            OnProgress = options.Progress is { } progress ? search => progress.Report(Describe(search)) : null,
        };
        SettleWithinLimits(settings, watchdog);
        var result = Conclude(solver);
        try
        {
            return Complete(result);
        }
        catch (OutOfMemoryException) when (result.HasPlan)
        {
            return Complete(result with { Status = PlanStatus.Unknown, Reason = Memory.RanOut });
        }
    }

    /// <summary>Works until the end or a limit, and blames an outside solver for its faults.</summary>
    private void SettleWithinLimits(SearchSettings settings, Watchdog watchdog)
    {
        try
        {
            Settle(settings);
            TryOutUnusedCommand();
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
    private void TryOutUnusedCommand()
    {
        if (options.SolverCommand is null || Search is not { Effort.Calls: 0, Impossibility: null } search)
            return;
        var solver = search.NewSolver();
        solver.Add(solver.NewVariable());
        if (solver.Solve([], ISatSolver.NoBudget, search.Cancellation) != Answer.Satisfiable)
            throw new WrongResultException("a formula of one variable was called unsatisfiable");
    }

    /// <summary>The result, but for its plan.</summary>
    private PlanResult Conclude(SolverKind solver)
    {
        var result = new PlanResult(Encoding, solver.Name)
        {
            Unit = Unit,
            CutShortBy = cutShortBy,
            Statistics = SearchStatistics.Of(Search?.Effort ?? default),
        };
        if (Search is not { } search)
            return result with { LowerBound = 0, Reason = cutShortBy };
        if (search.Impossibility is { } impossibility)
            return result with { Status = PlanStatus.Unsolvable, Reason = impossibility.Reason };

        string? reason =
            search.IsPastMaxMoves ? $"no plan has at most {Words.Count(search.MaxMoves, result.UnitName)}"
            : search.IsProven ? null
            : search.BestLength is null && cutShortBy is not null ? cutShortBy
            : Obstacle?.Reason ?? cutShortBy ?? "the problem is too large to prove";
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
}
