using BlocksPlanner.Encodings.Deadlock;

namespace BlocksPlanner.Encodings;

/// <summary>A search whose steps are moves, replayed under the rules of the blocks world.</summary>
internal sealed class BlocksSearch(Problem problem, SearchSettings settings) : Search(settings)
{
    public Problem Problem => problem;

    /// <summary>Set when a certificate is wanted.</summary>
    public Func<DeadlockLog>? OpenLog { get; init; }

    public IReadOnlyList<Move>? BestPlan { get; private set; }

    public void Offer(IReadOnlyList<Move> plan)
    {
        if (Accept(plan.Count, plan.Count, () => Replay.FindFault(problem, plan)))
            BestPlan = plan;
    }
}
