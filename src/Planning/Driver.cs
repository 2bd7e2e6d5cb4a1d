using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Debugging;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning;

/// <summary>
/// One search from start to end: it reduces the problem, runs its row of the <see cref="Portfolio"/> within the limits,
/// and lifts what that has found into a result.
/// </summary>
internal sealed class Driver
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ProblemFile file;
    private readonly PlannerOptions options;
    private readonly PlanEncoding? requested;
    private readonly SolverKind solver;
    private readonly SolverPool solvers;
    private readonly SearchSpace space;

    /// <summary>Null until the search starts, which a limit may not wait for.</summary>
    private SearchContext? search;

    private string? cutShortBy, reasonWithCause;

    private Driver(ProblemFile file, PlannerOptions given, CancellationToken cancellation)
    {
        (this.file, options) = (file, EncodingChoice.WithObjective(given));
        requested = EncodingChoice.Find(options);
        solvers = new(solver = SolverChoice.Find(options));
        // The theory of blocks knows at once what no number of steps can show.
        bool hasNoPlan = HasSteps && file.HasTheory
            && file.ToInstance(long.MaxValue, HasSteps, cancellation).FindImpossibility() is not null;
        if (hasNoPlan)
            requested = null;
        // A solver that does not learn is there to be watched or tested, and so gets a formula.
        if (HasSteps && EncodingChoice.Find(given) is null && solver.Learns
            && file.Stated.WithoutDomain is { Arms: null, HasLimitedTable: false })
            requested = null;

        if (file is { HasTheory: true, NoHand: { } hand }
            && (requested?.TakesBlocks ?? (file.PrefersTheory || hasNoPlan)))
            space = new MoveSpace(file.Stated, hand);
        else
        {
            // A search for actions may never end, so it stops before memory runs out even if nobody said so.
            options = options with { MemoryLimit = options.MemoryLimit ?? Memory.Budget(null) };
            space = new ActionSpace(file, HasSteps);
        }
    }

    private bool HasSteps => requested?.IsParallel == true;

    private PlanObjective Objective => options.Objective ?? PlanObjective.Cost;

    private PlanningTask? UnsolvableTask =>
        search?.Incumbent is { Impossibility: not null, Instance.IsGrounded: true } ? file.Stated.Task : null;

    /// <summary>Only the search of a task can be stopped before it has its row.</summary>
    private PlanEncoding MainEncoding => search?.Row.Encoding ?? requested ?? EncodingCatalog.Ground;

    public static PlanResult Solve(
        ProblemFile problem,
        PlannerOptions options,
        IEvidenceWriter? evidence,
        CancellationToken cancellation
    )
    {
        var driver = new Driver(problem, options, cancellation);
        driver.SearchWithinLimits(evidence, cancellation);
        return driver.Complete(driver.Conclude()) with { Elapsed = options.AlreadySpent + driver.clock.Elapsed };
    }

    /// <summary>Works until the end or a limit, and blames an outside solver for its faults.</summary>
    private void SearchWithinLimits(IEvidenceWriter? evidence, CancellationToken cancellation)
    {
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, options.AlreadySpent, cancellation);
        try
        {
            search = Start(evidence, watchdog.Token);
            Ticks.SpendOn(new Scheduler(search).Work());
            TryOutUnusedCommand();
            FindFirstCause(watchdog.Token);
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
        catch (InputException refusal)
            when (refusal.Fault == InputFault.Refused && search?.Incumbent.BestLength is not null)
        {
            search.Obstacle = new(refusal.Message);
        }
        catch (InputException blame) when (blame.Fault == InputFault.FalseAnswer && options.SolverCommand is not null)
        {
            string suspect = $"the solver command {Words.Quote(options.SolverCommand)} gave a false answer";
            throw new InputException($"either {suspect}, or {blame.Message}") { Fault = blame.Fault };
        }
        catch (Exception error)
            when (options.SolverCommand is { } command && error is SolverCommandException or WrongResultException)
        {
            throw SolverChoice.Blame(command, error);
        }
    }

    private SearchContext Start(IEvidenceWriter? evidence, CancellationToken cancellation)
    {
        if (requested is not null
            && EncodingChoice.FindObstacleToSearch(file, requested, Objective, cancellation) is { } obstacle)
            throw obstacle.ToRefusal();
        var instance = file.ToInstance(Memory.Budget(options.MemoryLimit) / options.Threads, HasSteps, cancellation);
        var settings = new SearchSettings
        {
            MaxLength = options.MaxMoves ?? int.MaxValue,
            CountsSteps = Objective == PlanObjective.Steps,
            TakesAnyPlan = Objective == PlanObjective.Any,
            IsTimed = options.TimeLimit is not null,
            OnRefuted = length => Report(length, Answer.Unsatisfiable),
            OnProgress = options.Progress is { } progress ? best => progress.Report(Describe(best)) : null,
        };
        var row = Portfolio.For(Portfolio.KindOf(file, instance), Objective, requested);
        return new(file.Stated, space.Start(instance, settings), row, solvers)
        {
            TimeLimit = options.TimeLimit,
            Evidence = evidence,
        };
    }

    /// <summary>Some problems need no solver, but a broken command should not pass for a working one.</summary>
    private void TryOutUnusedCommand()
    {
        bool isUnused = options.SolverCommand is not null && solvers.Effort.Calls == 0;
        if (!isUnused || search?.Incumbent is not { Impossibility: null } incumbent)
            return;
        var solver = solvers.Create(incumbent);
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

    /// <summary>Where only a search has shown that there is no plan, there is no chain to follow.</summary>
    private void FindFirstCause(CancellationToken cancellation)
    {
        if (UnsolvableTask is not { } task || search?.Incumbent is not { } shown)
            return;
        if (shown.Impossibility != UniformCostSearch.Exhausted || shown.Instance.Task.UnreachableGoal is not null)
            reasonWithCause = NoPlanExplainer.FindFirstCause(task, cancellation);
    }

    /// <summary>The result, but for its plan.</summary>
    private PlanResult Conclude()
    {
        var incumbent = search?.Incumbent;
        var encoding = SourceOf(incumbent) is { } source && source != MainEncoding.Name
            ? EncodingChoice.Named(source)
            : MainEncoding;
        var result = new PlanResult(file, encoding.Name, solver.Name)
        {
            Unit = space.Unit,
            Objective = Objective,
            StateVariables = incumbent is null ? null : StateVariablesOf(encoding, incumbent),
            CutShortBy = cutShortBy,
            IsByCases = search?.IsBoundFromCases == true && encoding.TakesBlocks,
            Statistics = SearchStatistics.Of(solvers.Effort),
        };
        if (incumbent?.Impossibility is { } impossibility)
            return result with
            {
                Status = PlanStatus.Unsolvable,
                Reason = reasonWithCause ?? impossibility.Reason,
                UnsolvableTask = UnsolvableTask,
            };

        var bound = space.FinalBound(incumbent);
        result = result with { LowerBound = bound.Length, CostBound = file.HasMetric ? bound.Cost.Value : null };
        if (incumbent is null)
            return result with { Reason = cutShortBy };
        if (incumbent.IsProven)
            Report(incumbent.BestSteps ?? incumbent.BestLength ?? 0, Answer.Satisfiable);
        else if (!incumbent.IsOver)
            Report(incumbent.LowerBound, Answer.Unknown);
        return result with
        {
            Status = incumbent switch
            {
                { IsProven: true } => PlanStatus.Optimal,
                { BestLength: not null } => PlanStatus.Feasible,
                _ => PlanStatus.Unknown,
            },
            MeetsObjective = incumbent.IsSatisfied && !incumbent.IsPastMaxLength,
            Reason = WhyNotProven(incumbent, result.UnitName),
        };
    }

    /// <summary>Null where a limit came before a state's variables were known.</summary>
    private static long? StateVariablesOf(PlanEncoding encoding, Incumbent incumbent)
    {
        bool areKnown = encoding.TakesBlocks ? incumbent.BestLength is not null : incumbent.Instance.IsGrounded;
        return areKnown ? encoding.StateVariables(incumbent.Instance) : null;
    }

    /// <summary>The encoding that the bound is from; or the plan, if that is all that was asked for or found.</summary>
    private string? SourceOf(Incumbent? incumbent) =>
        incumbent switch
        {
            { IsSatisfiedByAnyPlan: true, IsProven: false } => incumbent.PlanSource,
            { BoundSource: null } when requested is null => incumbent.PlanSource,
            _ => incumbent?.BoundSource,
        };

    private string? WhyNotProven(Incumbent incumbent, string unit) =>
        incumbent switch
        {
            { IsPastMaxLength: true } => $"no plan has at most {Words.Count(options.MaxMoves ?? 0, unit)}",
            { IsProven: true } => null,
            { IsSatisfied: true } => "any plan was asked for",
            _ when cutShortBy is not null => cutShortBy,
            _ => search?.Obstacle?.Reason ?? "the problem is too large to prove",
        };

    private PlanResult Complete(PlanResult result)
    {
        try
        {
            return space.Complete(result, search);
        }
        catch (OutOfMemoryException) when (result.HasPlan)
        {
            return Complete(result with { Status = PlanStatus.Unknown, MeetsObjective = false, Reason = Memory.RanOut });
        }
    }

    private SearchProgress Describe(Incumbent incumbent)
    {
        var bound = space.Lift(incumbent.Bound);
        Bound? plan =
            incumbent is { BestLength: { } length, BestCost: { } cost } ? space.Lift(new(length, cost)) : null;
        bool hasCost = file.HasCostBeyondLength(space.Unit);
        return new(space.Unit, bound.Length, plan?.Length)
        {
            CostBound = hasCost ? bound.Cost.Value : null,
            Cost = hasCost ? plan?.Cost.Value : null,
        };
    }

    private void Report(int length, Answer answer) =>
        options.OnLength?.Invoke(new LengthTried(length, answer, SearchStatistics.Of(solvers.Effort), clock.Elapsed));
}
