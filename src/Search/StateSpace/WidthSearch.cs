using System.Numerics;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Best-first width search (Lipovetzky and Geffner, 2017). It prefers novel states, and then those with few open goals.
/// A state's novelty is measured among those that have as many open goals, and have passed as many atoms of the last
/// relaxed plan. That needs a relaxed plan only when a goal is met, so it crosses plateaus on which greedy search
/// stalls.
/// </summary>
internal sealed class WidthSearch
{
    /// <param name="Wanted">The atoms that the last relaxed plan on the way here makes true, as a state.</param>
    /// <param name="Origin">The state for which that plan was made.</param>
    /// <param name="OpenGoals">How many parts of the goal do not hold.</param>
    /// <param name="Passed">How many wanted atoms have been true since the origin.</param>
    private readonly record struct Node(ulong[] Wanted, int Origin, int OpenGoals, int Passed);

    private readonly TaskIncumbent incumbent;
    private readonly GroundTask task;
    private readonly SuccessorGenerator successors;
    private readonly RelaxedPlanHeuristic heuristic;
    private readonly SearchTree tree;
    private readonly NoveltyTable novelty;
    private readonly GroundCondition[] goals;
    private readonly List<Node> nodes;
    private readonly PriorityQueue<int, long> open = new([(0, 0L)]);
    private readonly ulong[] passed;
    private long spent;

    public WidthSearch(TaskIncumbent incumbent, SuccessorGenerator successors, RelaxedPlanHeuristic heuristic)
    {
        (this.incumbent, this.successors, this.heuristic, task) = (incumbent, successors, heuristic, incumbent.Task);
        (tree, novelty, passed) = (new(task), new(task), new ulong[task.StateWords]);
        goals = [.. task.Goal.Literals.Select(GroundCondition.Of), .. task.Goal.Disjunctions.Select(GroundCondition.Or)];
        nodes = [new([], 0, CountOpenGoals(0), 0)];
    }

    private long Work => spent + novelty.Work + heuristic.Work + successors.Work;

    /// <summary>Goes on from where it was, for so many ticks at most.</summary>
    public void Run(long work)
    {
        for (long end = Work + work; Work < end;)
        {
            incumbent.Cancellation.ThrowIfCancellationRequested();
            if (!open.TryDequeue(out int state, out _))
                incumbent.ProveImpossible(UniformCostSearch.Exhausted);
            else if (nodes[state].OpenGoals == 0)
                incumbent.OfferRough(tree.PathTo(state));
            else
            {
                Expand(state);
                continue;
            }
            return;
        }
    }

    private void Expand(int state)
    {
        bool hasMetGoal = state == 0 || nodes[state].OpenGoals < nodes[tree.ParentOf(state)].OpenGoals;
        if (hasMetGoal && !TryRelax(state))
            return;
        var node = nodes[state];
        GatherPassed(state, node.Origin);
        foreach (int action in successors.ApplicableIn(tree.States[state]))
        {
            spent += 40;
            if (!tree.Extend(state, action, out int child))
                continue;
            var next = node with { OpenGoals = CountOpenGoals(child), Passed = CountPassed(child, node.Wanted) };
            nodes.Add(next);
            int width = novelty.Measure(tree.States[child], tree.States[state], (next.OpenGoals, next.Passed));
            open.Enqueue(child, next.OpenGoals == 0 ? -1 : ((long)width << 60) + ((long)next.OpenGoals << 32) + child);
        }
    }

    /// <summary>False for a dead end.</summary>
    private bool TryRelax(int state)
    {
        if (heuristic.Estimate(tree.States[state]) is null)
            return false;
        var wanted = new ulong[task.StateWords];
        foreach (int action in heuristic.Plan)
        {
            foreach (var (_, literal) in task.Actions[action].Effects)
            {
                if (literal.IsPositive && !literal.HoldsIn(tree.States[state]))
                    literal.SetIn(wanted);
            }
        }
        nodes[state] = nodes[state] with { Wanted = wanted, Origin = state, Passed = 0 };
        return true;
    }

    private void GatherPassed(int state, int origin)
    {
        Array.Clear(passed);
        for (; state != origin; state = tree.ParentOf(state), spent += 10 + passed.Length)
        {
            var atoms = tree.States[state];
            for (int word = 0; word < passed.Length; word++)
                passed[word] |= atoms[word];
        }
    }

    private int CountPassed(int state, ulong[] wanted)
    {
        var atoms = tree.States[state];
        int count = 0;
        for (int word = 0; word < passed.Length; word++)
            count += BitOperations.PopCount((passed[word] | atoms[word]) & wanted[word]);
        return count;
    }

    private int CountOpenGoals(int state)
    {
        var atoms = tree.States[state];
        int count = 0;
        foreach (var goal in goals)
            count += goal.HoldsIn(atoms) ? 0 : 1;
        spent += goals.Length;
        return count;
    }
}
