namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Finds some plan, to print if a limit ends the search for the best: greedy best-first search with deferred evaluation
/// and preferred actions (Richter and Helmert). It leaves out only dead ends, so if it runs dry there is no plan.
/// </summary>
internal sealed class GreedyBestFirst(
    TaskIncumbent incumbent,
    SuccessorGenerator successors,
    RelaxedPlanHeuristic heuristic) : IFirstPlanSearch
{
    /// <summary>After each new best estimate, the preferred actions get so many turns in a row.</summary>
    private const int Boost = 1000;

    private readonly SearchTree tree = new(incumbent.Task);
    private readonly PriorityQueue<(int State, int Action), long> all = new(), preferred = new();
    private long preferredTurns;
    private int bestEstimate = int.MaxValue, queued;
    private int? state = 0;

    public void Run(long work)
    {
        for (; state is { } current; state = NextState())
        {
            incumbent.Cancellation.ThrowIfCancellationRequested();
            if (work <= 0)
                return;
            if (tree.IsGoal(current))
            {
                incumbent.OfferRough(tree.PathTo(current));
                return;
            }
            int before = queued;
            Expand(current);
            work -= heuristic.Size + (30L * (queued - before));
        }
        incumbent.ProveImpossible(UniformCostSearch.Exhausted);
    }

    private void Expand(int parent)
    {
        if (heuristic.Estimate(tree.States[parent]) is not { } estimate)
            return;
        if (estimate < bestEstimate)
            (bestEstimate, preferredTurns) = (estimate, preferredTurns + Boost);
        foreach (int action in successors.ApplicableIn(tree.States[parent]))
        {
            long priority = ((long)estimate << 32) + queued++;
            all.Enqueue((parent, action), priority);
            if (heuristic.Plan.Contains(action))
                preferred.Enqueue((parent, action), priority);
        }
    }

    private int? NextState()
    {
        while (all.Count > 0)
        {
            bool isPreferred = preferred.Count > 0 && preferredTurns > 0;
            preferredTurns = isPreferred ? preferredTurns - 1 : Math.Max(preferredTurns, 1);
            var (parent, action) = (isPreferred ? preferred : all).Dequeue();
            if (tree.Extend(parent, action, out int child))
                return child;
        }
        return null;
    }
}
