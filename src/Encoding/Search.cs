using System.Diagnostics;
using BlocksPlanner.Encodings.Deadlock;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings;

/// <summary>The answer to "is there a plan of this many moves?", with the totals up to that moment.</summary>
internal readonly record struct SearchRow(int Moves, Answer Answer, Effort Effort, TimeSpan Elapsed);

/// <summary>
/// What an encoding works with, and what it has found so far, which is all that is left if it is cut short.
/// Invariant: <see cref="BestPlan"/> has been replayed, and no plan is shorter than <see cref="LowerBound"/>.
/// </summary>
internal sealed class Search(Problem problem, SolverKind solver, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Meter meter = new();

    public Problem Problem => problem;

    public SolverKind Solver => solver;

    public CancellationToken Cancellation => cancellation;

    public int MaxMoves { get; init; } = int.MaxValue;

    public Action<SearchRow>? OnRow { get; init; }

    /// <summary>Set when a certificate is wanted.</summary>
    public Func<DeadlockLog>? OpenLog { get; init; }

    public int LowerBound { get; private set; }

    public IReadOnlyList<Move>? BestPlan { get; private set; }

    public Effort Effort => meter.Total;

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>A fresh solver of the chosen kind; or, for a proof, of the kind that writes one.</summary>
    public ISatSolver NewSolver(IProof? proof = null) =>
        meter.Watch(proof is null ? solver.Create() : new CdclSolver(proof), cancellation);

    /// <summary>Records that no plan has fewer moves than this.</summary>
    public void RaiseLowerBound(int moves)
    {
        if (moves <= LowerBound)
            return;
        LowerBound = moves;
        CheckBounds();
        Report(moves - 1, Answer.Unsatisfiable);
    }

    public void Report(int moves, Answer answer) => OnRow?.Invoke(new SearchRow(moves, answer, Effort, Elapsed));

    /// <summary>Keeps a plan unless a shorter one is known.</summary>
    public void Offer(IReadOnlyList<Move> plan)
    {
        if (plan.Count > BestPlan?.Count)
            return;
        if (Replay.FindFault(problem, plan) is { } fault)
            throw new WrongResultException($"a plan is invalid: {fault}");
        BestPlan = plan;
        CheckBounds();
    }

    private void CheckBounds()
    {
        if (BestPlan?.Count < LowerBound)
            throw new WrongResultException($"{LowerBound - 1} moves were ruled out, yet a plan has {BestPlan.Count}");
    }
}
