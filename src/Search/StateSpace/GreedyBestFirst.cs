namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Finds some plan, to print if a limit ends the search for the best: greedy best-first search with deferred evaluation
/// and preferred actions (Richter and Helmert). It leaves out only dead ends, so if it runs dry there is no plan.
/// </summary>
internal sealed class GreedyBestFirst(TaskIncumbent incumbent)
{
    /// <summary>After each new best estimate, the preferred actions get so many turns in a row.</summary>
    private const int Boost = 1000;

    private readonly SuccessorGenerator successors = new(incumbent.Task);
    private readonly RelaxedPlanHeuristic heuristic = new(incumbent.Task);
    private readonly SearchTree tree = new(incumbent.Task);
    private readonly PriorityQueue<(int State, int Action), long> all = new(), preferred = new();
    private long preferredTurns;
    private int bestEstimate = int.MaxValue, queued;

    /// <summary>Returns when it has a plan or a proof that there is none, or has done so much work.</summary>
    public void Run(long work)
    {
        for (int? state = 0; state is { } current; state = NextState())
        {
            incumbent.Cancellation.ThrowIfCancellationRequested();
            if (tree.IsGoal(current))
            {
                incumbent.Offer(WithoutNeedlessActions(tree.PathTo(current)));
                return;
            }
            int before = queued;
            Expand(current);
            if ((work -= heuristic.Size + (100L * (queued - before))) < 0)
                return;
        }
        incumbent.ProveImpossible(UniformCostSearch.Exhausted);
    }

    private void Expand(int state)
    {
        if (heuristic.Estimate(tree.States[state]) is not { } estimate)
            return;
        if (estimate < bestEstimate)
            (bestEstimate, preferredTurns) = (estimate, preferredTurns + Boost);
        foreach (int action in successors.ApplicableIn(tree.States[state]))
        {
            long priority = ((long)estimate << 32) + queued++;
            all.Enqueue((state, action), priority);
            if (heuristic.Plan.Contains(action))
                preferred.Enqueue((state, action), priority);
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

    /// <summary>Tries the plan without each action, and without the later ones that then cannot be taken.</summary>
    private List<GroundAction> WithoutNeedlessActions(List<GroundAction> plan)
    {
        const int LongestToShorten = 2000;
        ulong[] state = incumbent.Task.InitialState();
        for (
            int index = 0;
            index < plan.Count && plan.Count <= LongestToShorten && !incumbent.Cancellation.IsCancellationRequested;

        )
        {
            ulong[] end = [.. state];
            List<GroundAction> rest = [.. plan.Skip(index + 1).Where(action => TryApply(action, end))];
            if (incumbent.Task.Goal.HoldsIn(end))
                plan = [.. plan[..index], .. rest];
            else
                TryApply(plan[index++], state);
        }
        return plan;
    }

    private bool TryApply(GroundAction action, ulong[] state)
    {
        if (!action.Precondition.HoldsIn(state))
            return false;
        incumbent.Task.Apply(action, [.. state], state);
        return true;
    }
}
