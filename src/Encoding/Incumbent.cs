using System.Diagnostics;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings;

/// <summary>The answer to "is there a plan of this many steps?", with the totals up to that moment.</summary>
internal readonly record struct SearchRow(int Moves, Answer Answer, Effort Effort, TimeSpan Elapsed);

/// <summary>What every search is given.</summary>
/// <param name="Solver">The kind to ask.</param>
/// <param name="MaxMoves">The search ends once no plan of so few steps is possible.</param>
/// <param name="OnRow">Hears of each length that is decided.</param>
/// <param name="Cancellation">Ends the search with an <see cref="OperationCanceledException"/>.</param>
internal sealed record SearchSettings(
    SolverKind Solver,
    int MaxMoves,
    Action<SearchRow>? OnRow,
    CancellationToken Cancellation
)
{
    /// <summary>A search for a relaxed problem shares it with the search that it serves.</summary>
    public Meter Meter { get; } = new();

    /// <summary>Whether a time limit will end the search, so that work without an end may start.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Hears of each better bound and each better plan.</summary>
    public Action<Incumbent>? OnProgress { get; init; }
}

/// <summary>
/// The one owner of the bounds and the best plan, which are all that is left if an encoding is cut short. Invariant:
/// the best plan has been replayed; no plan has fewer steps than <see cref="LowerBound"/>, or costs less than
/// <see cref="CostBound"/>. Without a metric each step costs 1, and the two bounds are the same.
/// </summary>
internal abstract class Incumbent(SearchSettings settings, long leastStepCost = 1, long greatestStepCost = 1)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public SearchSettings Settings => settings;

    public SolverKind Solver => settings.Solver;

    public CancellationToken Cancellation => settings.Cancellation;

    public int MaxMoves => settings.MaxMoves;

    public int LowerBound { get; private set; }

    public long CostBound { get; private set; }

    public int? BestLength { get; private set; }

    public long? BestCost { get; private set; }

    /// <summary>Why there is no plan, once that is proven.</summary>
    public Impossibility? Impossibility { get; private set; }

    public bool IsProven => CostBound == BestCost;

    public bool IsPastMaxMoves => LowerBound > MaxMoves;

    public bool IsOver => IsProven || IsPastMaxMoves || Impossibility is not null;

    public Effort Effort => settings.Meter.Total;

    /// <summary>A fresh solver of the chosen kind; or, for a proof, of the kind that writes one.</summary>
    public ISatSolver NewSolver(IProof? proof = null) =>
        settings.Meter.Watch(proof is null ? Solver.Create() : new CdclSolver(proof), Cancellation);

    /// <summary>Records that no plan has fewer steps than this.</summary>
    public void RaiseLowerBound(int steps)
    {
        if (steps <= LowerBound)
            return;
        (LowerBound, CostBound) = (steps, Math.Max(CostBound, steps * leastStepCost));
        Publish();
        Report(steps - 1, Answer.Unsatisfiable);
    }

    /// <summary>Records that no plan costs less than this.</summary>
    public void RaiseCostBound(long cost)
    {
        if (cost <= CostBound)
            return;
        CostBound = cost;
        Publish();
        RaiseLowerBound((int)((cost - 1) / Math.Max(1, greatestStepCost)) + 1);
    }

    /// <summary>Records that a plan which is cheaper than the best needs more steps than this.</summary>
    public void RuleOutCheaperPlans(int mostSteps)
    {
        Report(mostSteps, Answer.Unsatisfiable);
        RaiseCostBound(Math.Min(BestCost ?? long.MaxValue, (mostSteps + 1) * leastStepCost));
    }

    public void ProveImpossible(Impossibility reason)
    {
        Impossibility = reason;
        Publish();
    }

    public void Report(int steps, Answer answer) =>
        settings.OnRow?.Invoke(new SearchRow(steps, answer, Effort, clock.Elapsed));

    /// <summary>
    /// Keeps a plan, unless a better one is known. Memory cannot run out between taking the plan and its length.
    /// </summary>
    protected bool Accept(int length, long cost, Func<string?> findFault, Action keep)
    {
        if (cost > BestCost || (cost == BestCost && length > BestLength))
            return false;
        if (findFault() is { } fault)
            throw new WrongResultException($"a plan is invalid: {fault}");
        keep();
        (BestLength, BestCost) = (length, cost);
        Publish();
        return true;
    }

    /// <summary>Nobody hears of bounds that have crossed.</summary>
    private void Publish()
    {
        if (BestLength < LowerBound)
            throw new WrongResultException($"{LowerBound - 1} steps were ruled out, yet a plan has {BestLength}");
        if (BestCost < CostBound || (BestCost is not null && Impossibility is not null))
            throw new WrongResultException($"a plan of cost {BestCost} was ruled out, yet there is one");
        settings.OnProgress?.Invoke(this);
    }
}
