using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// What every road shares: the solver, the limits, progress, and how the end of a search becomes a result. A road adds
/// its own first plans and encodings, and the words for its plan.
/// </summary>
internal abstract class Road(ProblemFile file, PlannerOptions options)
{
    private readonly Stopwatch clock = new();
    private string? cutShortBy;

    /// <summary>Null if a limit came before it could start.</summary>
    protected abstract Incumbent? Incumbent { get; }

    protected abstract PlanUnit Unit { get; }

    /// <summary>Null for <c>auto</c>.</summary>
    protected PlanEncoding? Requested { get; } = EncodingChoice.Find(options.Encoding);

    /// <summary>The encoding that the bound is from.</summary>
    protected abstract PlanEncoding Used { get; set; }

    /// <summary>Why no encoding could run, if none could.</summary>
    protected Obstacle? Obstacle { get; set; }

    protected ProblemFile File => file;

    protected PlannerOptions Options => options;

    protected SolverPool Solvers => field ??= new SolverPool(Solver);

    private SolverKind Solver => field ??= SolverChoice.Find(options);

    public static PlanResult Solve(
        ProblemFile problem,
        PlannerOptions options,
        IEvidenceWriter? evidence,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        options = EncodingChoice.WithObjective(options);
        var requested = EncodingChoice.Find(options.Encoding);
        // The theory of blocks knows at once what no number of steps can show.
        if (requested is { IsParallel: true } && problem.SuitsBlocksRoads
            && problem.ToInstance(long.MaxValue, hasSteps: false, cancellation).FindImpossibility() is not null)
            (requested, options) = (null, options with { Encoding = AutoChoice.Name });
        bool isForTwist = requested is not null && EncodingChoice.IsForTwist(problem, requested);
        bool claimsNoSteps = requested is { IsParallel: true } && options.Objective == PlanObjective.Any;
        if (requested is not null && !isForTwist && !claimsNoSteps
            && EncodingChoice.FindWrongRoad(problem, requested) is { } obstacle)
            throw obstacle.ToRefusal();
        bool isInBlocks = !isForTwist && (requested?.TakesBlocks ?? problem.SuitsBlocksRoads);
        Road road =
            !isInBlocks ? new TaskRoad(problem, options, evidence)
            : problem.Problem.HasLimitedTable ? new PlacesRoad(problem, options, evidence)
            : new ClassicRoad(problem, options, evidence);
        var result = road.Run(cancellation);
        return result with
        {
            Caveat = problem.Caveat,
            Elapsed = options.AlreadySpent + clock.Elapsed,
        };
    }

    /// <summary>Starts the search, and works until it is over or cancelled.</summary>
    protected abstract void Settle(Instance instance, SearchSettings settings);

    /// <summary>The search's figures in the user's own units.</summary>
    protected abstract SearchProgress Describe(Incumbent incumbent);

    /// <summary>Adds the plan if the result's status has one, and the bounds in the user's own units.</summary>
    protected abstract PlanResult Complete(PlanResult result);

    private PlanResult Run(CancellationToken cancellation)
    {
        var result = new PlanResult(options.Encoding, Solver.Name)
        {
            Unit = Unit,
            Objective = options.Objective ?? PlanObjective.Cost,
        };
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, options.AlreadySpent, cancellation);
        var settings = new SearchSettings
        {
            MaxLength = options.MaxMoves ?? int.MaxValue,
            CountsSteps = options.Objective == PlanObjective.Steps,
            TakesAnyPlan = options.Objective == PlanObjective.Any,
            IsTimed = options.TimeLimit is not null,
            OnRefuted = length => Report(length, Answer.Unsatisfiable),
            OnProgress = options.Progress is { } progress ? best => progress.Report(Describe(best)) : null,
        };
        clock.Start();
        SettleWithinLimits(settings, watchdog);
        result = Conclude(result);
        try
        {
            return Complete(result);
        }
        catch (OutOfMemoryException) when (result.HasPlan)
        {
            return Complete(result with { Status = PlanStatus.Unknown, MeetsObjective = false, Reason = Memory.RanOut });
        }
    }

    /// <summary>Works until the end or a limit, and blames an outside solver for its faults.</summary>
    private void SettleWithinLimits(SearchSettings settings, Watchdog watchdog)
    {
        try
        {
            long memory = Memory.Budget(options.MemoryLimit) / options.Threads;
            Settle(file.ToInstance(memory, Requested?.IsParallel == true, watchdog.Token), settings);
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
        catch (SolverGaveUpException gaveUp)
        {
            cutShortBy = Words.Printable(gaveUp.Message);
        }
        catch (Exception error)
            when (options.SolverCommand is { } command && error is SolverCommandException or WrongResultException)
        {
            throw SolverChoice.Blame(command, error);
        }
    }

    /// <summary>Some problems need no solver, but a broken command should not pass for a working one.</summary>
    private void TryOutUnusedCommand()
    {
        bool isUnused = options.SolverCommand is not null && Solvers.Effort.Calls == 0;
        if (!isUnused || Incumbent is not { Impossibility: null } incumbent)
            return;
        var solver = Solvers.Create(incumbent);
        solver.Add(solver.NewVariable());
        try
        {
            if (solver.Solve([], ISatSolver.NoBudget, incumbent.Cancellation) != Answer.Satisfiable)
                throw new WrongResultException("a formula of one variable was called unsatisfiable");
        }
        catch (SolverGaveUpException)
        {
            // The search did not need this answer, so it was not cut short.
        }
    }

    /// <summary>The result, but for its plan.</summary>
    private PlanResult Conclude(PlanResult blank)
    {
        var result = blank with
        {
            Encoding = Used.Name,
            StateVariables = Incumbent is { } known
                && (Used.TakesBlocks ? known.BestLength is not null : known.Instance.IsGrounded)
                ? Used.StateVariables(known.Instance)
                : null,
            CutShortBy = cutShortBy,
            Statistics = SearchStatistics.Of(Solvers.Effort),
        };
        if (Incumbent is not { } incumbent)
            return result with { LowerBound = 0, Reason = cutShortBy };
        if (incumbent.Impossibility is { } impossibility)
            return result with { Status = PlanStatus.Unsolvable, Reason = impossibility.Reason };

        string? reason =
            incumbent.IsPastMaxLength ? $"no plan has at most {Words.Count(options.MaxMoves ?? 0, result.UnitName)}"
            : incumbent.IsProven ? null
            : incumbent.IsSatisfied ? "any plan was asked for"
            : incumbent.BestLength is null && cutShortBy is not null ? cutShortBy
            : Obstacle?.Reason ?? cutShortBy ?? "the problem is too large to prove";
        if (incumbent.IsProven)
            Report(incumbent.BestSteps ?? incumbent.BestLength ?? 0, Answer.Satisfiable);
        else if (!incumbent.IsOver)
            Report(incumbent.LowerBound, Answer.Unknown);
        return result with
        {
            Status =
                incumbent.IsProven ? PlanStatus.Optimal
                : incumbent.BestLength is null ? PlanStatus.Unknown
                : PlanStatus.Feasible,
            LowerBound = incumbent.LowerBound,
            MeetsObjective = incumbent.IsSatisfied && !incumbent.IsPastMaxLength,
            Reason = reason,
        };
    }

    private void Report(int length, Answer answer) =>
        options.OnLength?.Invoke(new LengthTried(length, answer, SearchStatistics.Of(Solvers.Effort), clock.Elapsed));
}
