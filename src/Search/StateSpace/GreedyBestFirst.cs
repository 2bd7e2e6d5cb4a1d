namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Greedy best-first search with deferred evaluation and preferred actions (Richter and Helmert). It leaves out only
/// dead ends, so if it runs dry there is no plan. Once there is a plan, it looks only for a cheaper one.
/// </summary>
internal sealed class GreedyBestFirst(
    TaskIncumbent incumbent,
    SuccessorGenerator successors,
    RelaxedPlanHeuristic heuristic)
{
    /// <summary>After each new best estimate, the preferred actions get so many turns in a row.</summary>
    private const int Boost = 1000;

    private readonly GroundAction[] actions = incumbent.Task.Actions;
    private readonly SearchTree tree = new(incumbent.Task);
    private readonly PriorityQueue<(int State, int Action), long> all = new(), preferred = new();

    /// <summary>By state, what the way to it costs, and what it counts for in the heuristic's weights.</summary>
    private readonly List<(Int128 Cost, int Weight)> distances = [default];

    private long preferredTurns;
    private int bestEstimate = int.MaxValue, queued;
    private int? state = 0;

    /// <summary>If set, this is weighted A*: an estimate counts so many times as much as the way so far.</summary>
    public double? Greed { get; init; }

    /// <summary>Whether it has offered a plan, or run dry.</summary>
    public bool HasEnded => state is null;

    /// <summary>Goes on from where it was, for so many ticks at most.</summary>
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
                state = null;
                return;
            }
            var (before, queuedBefore) = (heuristic.Work, queued);
            Expand(current);
            work -= 200 + heuristic.Work - before + (30L * (queued - queuedBefore));
        }
        if (incumbent.BestPlan is null)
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
            int way = distances[parent].Weight + (heuristic.IsInPlan(action) ? 0 : heuristic.WeightOf(action));
            long priority = ((Greed is { } greed ? (long)(way + (greed * estimate)) : estimate) << 32) + queued++;
            all.Enqueue((parent, action), priority);
            if (heuristic.IsInPlan(action))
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
            var (cost, weight) = distances[parent];
            (cost, weight) = (cost + actions[action].Cost, weight + heuristic.WeightOf(action));
            if (cost >= incumbent.BestUnits)
                continue;
            if (tree.Extend(parent, action, out int child))
                distances.Add((cost, weight));
            else if (Greed is not null && cost < distances[child].Cost)
            {
                distances[child] = (cost, weight);
                tree.Reattach(child, parent, action);
            }
            else
                continue;
            return child;
        }
        return null;
    }
}
