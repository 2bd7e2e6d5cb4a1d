using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Theory;
using BlocksPlanner.Planning.Input;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning;

/// <summary>Finds shortest plans.</summary>
public static class Planner
{
    /// <summary>
    /// Searches for a shortest plan. A limit or a cancellation throws nothing: the result then holds the best plan known,
    /// as <see cref="PlanStatus.Feasible"/>. Calls from several threads at once are safe.
    /// </summary>
    /// <exception cref="InputException">An option is unknown, or the chosen encoding cannot take this problem.</exception>
    public static PlanResult Solve(ProblemFile problem, PlannerOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new PlannerOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxMoves ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegative(options.MemoryLimit ?? 0);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero);

        var clock = Stopwatch.StartNew();
        var result = Search(problem.Problem, options, cancellation);
        return result with
        {
            Moves = result.Plan?.Select(move => Name(move, problem.Problem)).ToList(),
            Elapsed = options.AlreadySpent + clock.Elapsed,
        };
    }

    private static PlanResult Search(Problem problem, PlannerOptions options, CancellationToken cancellation)
    {
        var requested = EncodingChoice.Find(options.Encoding);
        var solver = FindSolver(options);
        if (GoalConflicts.Find(problem) is { } conflict)
        {
            return new PlanResult((requested ?? EncodingChoice.ForSize(problem)).Name, solver.Name)
            {
                Status = PlanStatus.Unsolvable,
                Reason = conflict,
            };
        }

        int maxMoves = options.MaxMoves ?? int.MaxValue;
        var choice = new EncodingChoice(problem, Watchdog.MemoryBudget(options.MemoryLimit), maxMoves);
        var encoding = requested ?? choice.Automatic();
        string? obstacle = choice.FindObstacle(encoding);
        if (obstacle is not null && requested is not null) throw new InputException(obstacle);

        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, options.AlreadySpent, cancellation);
        var search = new Search(problem, solver, watchdog.Token) { MaxMoves = maxMoves, OnRow = options.OnRow };
        var destinations = new Destinations(problem);
        search.Offer(Scheduler.GreedyPlan(destinations));
        options.OnStart?.Invoke(search);

        string? reason = obstacle ?? Run(encoding, search, watchdog);
        if (search.LowerBound <= maxMoves) search.Report(search.LowerBound, reason is null ? Answer.Satisfiable : Answer.Unknown);
        return new PlanResult(encoding.Name, solver.Name)
        {
            Status = reason is null ? PlanStatus.Optimal : PlanStatus.Feasible,
            Plan = search.BestPlan,
            LowerBound = reason is null ? search.LowerBound : Math.Max(search.LowerBound, destinations.CountSureMoves()),
            Reason = reason,
            Effort = search.Effort,
        };
    }

    /// <summary>Returns why the search ended without a proven plan, or null if it has one.</summary>
    private static string? Run(IEncoding encoding, Search search, Watchdog watchdog)
    {
        try
        {
            encoding.Run(search);
        }
        catch (OperationCanceledException) when (watchdog.Token.IsCancellationRequested)
        {
            return watchdog.Reason;
        }
        catch (OutOfMemoryException)
        {
            return Watchdog.OutOfMemory;
        }
        if (search.LowerBound > search.MaxMoves) return $"no plan has at most {Words.Count(search.MaxMoves, "move")}";
        return search.BestPlan?.Count == search.LowerBound ? null : "the problem is too large to prove";
    }

    private static SolverKind FindSolver(PlannerOptions options) => SolverCatalog.Find(options.Solver) ?? throw new InputException(
        $"unknown solver {Words.Quote(options.Solver)}{Spelling.Suggest(options.Solver, SolverCatalog.All.Select(kind => kind.Name))}");

    private static BlockMove Name(Move move, Problem problem) =>
        new(problem.NameOf(move.Block), problem.NameOf(move.From), problem.NameOf(move.To));
}
