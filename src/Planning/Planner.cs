using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Theory;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning;

/// <summary>Finds shortest plans.</summary>
public static class Planner
{
    /// <summary>
    /// Searches for a shortest plan. A limit or a cancellation throws nothing: the result then holds the best plan
    /// known, as <see cref="PlanStatus.Feasible"/>. Calls from several threads at once are safe.
    /// </summary>
    /// <exception cref="InputException">
    /// An option is unknown, the chosen encoding cannot take this problem, or an outside solver fails.
    /// </exception>
    public static PlanResult Solve(
        ProblemFile problem,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new PlannerOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxMoves ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegative(options.MemoryLimit ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Threads, PlannerOptions.MostThreads);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero);

        var clock = Stopwatch.StartNew();
        var result = Search(problem.Problem, options, cancellation);
        var moves = result.Plan is null ? null : problem.Complete(result.Plan);
        return result with
        {
            Moves = moves?.Select(move => Name(move, problem.Problem)).ToList(),
            LowerBound = result.LowerBound + (problem.Pddl?.Reduction.HalfMoves ?? 0),
            Actions = moves is null ? null : problem.Pddl?.ActionsFor(moves),
            IsForPddl = problem.Pddl is not null,
            Elapsed = options.AlreadySpent + clock.Elapsed,
        };
    }

    /// <summary>Why no plan exists, or null if one does. It takes no search to tell.</summary>
    internal static string? FindImpossibility(Problem problem) =>
        GoalConflicts.Find(problem) ?? LimitedTable.FindObstacle(problem);

    /// <summary>Why <see cref="Solve"/> would refuse an encoding, or null.</summary>
    internal static string? FindObstacle(Problem problem, IEncoding encoding, PlannerOptions options) =>
        FindImpossibility(problem) is null ? ChoiceFor(problem, options).FindObstacle(encoding) : null;

    private static PlanResult Search(Problem problem, PlannerOptions options, CancellationToken cancellation)
    {
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, options.AlreadySpent, cancellation);
        var requested = EncodingChoice.Find(options.Encoding);
        var solver = SolverChoice.Find(options);
        if (FindImpossibility(problem) is { } impossibility)
        {
            string name = (requested ?? EncodingChoice.ForSize(problem)).Name;
            return new PlanResult(name, solver.Name) { Status = PlanStatus.Unsolvable, Reason = impossibility };
        }

        var choice = ChoiceFor(problem, options);
        var encoding = requested ?? choice.Automatic();
        string? obstacle = choice.FindObstacle(encoding);
        if (obstacle is not null && requested is not null)
            throw new InputException(obstacle);

        var search = new Search(problem, solver, watchdog.Token)
        {
            MaxMoves = options.MaxMoves ?? int.MaxValue,
            OnRow = options.OnRow,
            OpenLog = options.OpenLog,
        };
        search.Offer(FallbackPlan(problem, choice.Destinations));
        options.OnStart?.Invoke(search);

        string? cutShortBy = obstacle is null ? Run(encoding, search, watchdog, options.SolverCommand) : null;
        string? reason = obstacle ?? WhyUnproven(search, cutShortBy);
        if (search.LowerBound <= search.MaxMoves)
            search.Report(search.LowerBound, reason is null ? Answer.Satisfiable : Answer.Unknown);
        return new PlanResult(encoding.Name, solver.Name)
        {
            Status = reason is null ? PlanStatus.Optimal : PlanStatus.Feasible,
            Plan = search.BestPlan,
            LowerBound = reason is null ? search.LowerBound : BoundAtLimit(search, choice.Destinations),
            Reason = reason,
            CutShortBy = cutShortBy,
            Effort = search.Effort,
        };
    }

    /// <summary>
    /// The theory may improve the bound of an encoding that was cut short, but does not finish its proof.
    /// </summary>
    private static int BoundAtLimit(Search search, Destinations destinations) =>
        Math.Max(search.LowerBound, Math.Min(destinations.CountSureMoves(), (search.BestPlan?.Count ?? 0) - 1));

    private static string? WhyUnproven(Search search, string? cutShortBy) =>
        search.LowerBound > search.MaxMoves ? $"no plan has at most {Words.Count(search.MaxMoves, "move")}"
        : search.LowerBound == search.BestPlan?.Count ? null
        : cutShortBy ?? "the problem is too large to prove";

    private static EncodingChoice ChoiceFor(Problem problem, PlannerOptions options) =>
        new(problem, Memory.Budget(options.MemoryLimit) / options.Threads, options.MaxMoves ?? int.MaxValue);

    private static List<Move> FallbackPlan(Problem problem, Destinations destinations)
    {
        var greedy = Scheduler.GreedyPlan(destinations);
        return problem.MaxStacks is { } limit && Replay.FindFault(problem, greedy) is not null
            ? LimitedTable.Plan(problem, limit)
            : greedy;
    }

    /// <summary>Returns what cut the search short, or null if it ran to its end.</summary>
    private static string? Run(IEncoding encoding, Search search, Watchdog watchdog, string? solverCommand)
    {
        try
        {
            encoding.Run(search);
            if (solverCommand is not null && search.Effort.Calls == 0)
                TryOut(search);
            return null;
        }
        catch (OperationCanceledException) when (watchdog.Token.IsCancellationRequested)
        {
            return watchdog.Reason;
        }
        catch (OutOfMemoryException)
        {
            return Memory.RanOut;
        }
        catch (Exception error)
            when (solverCommand is not null && error is SolverCommandException or WrongResultException)
        {
            throw SolverChoice.Blame(
                solverCommand,
                error is SolverCommandException ? error.Message : $"gave a false answer: {error.Message}"
            );
        }
    }

    /// <summary>
    /// A problem without deadlocks needs no solver, but a broken command should not pass for a working one.
    /// </summary>
    private static void TryOut(Search search)
    {
        var solver = search.NewSolver();
        solver.Add(solver.NewVariable());
        if (solver.Solve([], ISatSolver.NoBudget, search.Cancellation) != Answer.Satisfiable)
            throw new WrongResultException("a formula of one variable was called unsatisfiable");
    }

    private static BlockMove Name(Move move, Problem problem) =>
        new(problem.NameOf(move.Block), problem.NameOf(move.From), problem.NameOf(move.To));
}
