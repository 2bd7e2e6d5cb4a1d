using static BlocksPlanner.Search.StateSpace.RelaxedTask;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// The FF heuristic (Hoffmann and Nebel): the length of a plan for the <see cref="RelaxedTask"/>. A state without such
/// a plan is a dead end.
/// </summary>
internal sealed class RelaxedPlanHeuristic
{
    /// <summary>How many of a rule's needs are not reached yet, and what it costs with those that are.</summary>
    private record struct Progress(int Missing, int Cost);

    private const int Unreached = int.MaxValue, Dearest = 1 << 28;

    private readonly List<Rule> rules;
    private readonly int[][] rulesNeeding, gifts;
    private readonly int[] unconditional, costs, supporters, neededLiterals, weights;
    private readonly Progress[] atStart, progress;
    private readonly bool[] isUsed, isInPlan;
    private readonly List<int> used = [];
    private readonly int goal;
    private readonly PriorityQueue<int, int> queue = new();

    /// <param name="task">What to relax.</param>
    /// <param name="weights">What each action counts for; 1 if not given.</param>
    public RelaxedPlanHeuristic(GroundTask task, int[]? weights = null)
    {
        var relaxed = new RelaxedTask(task);
        (rules, rulesNeeding, goal) = (relaxed.Rules, relaxed.RulesNeeding, relaxed.Goal);
        int nodeCount = relaxed.NodeCount;
        this.weights = weights ?? Array.ConvertAll(task.Actions, _ => 1);
        neededLiterals = [.. Enumerable.Range(0, 2 * task.Atoms.Length).Where(code => rulesNeeding[code] is not [])];
        atStart =
            [.. rules.Select(rule => new Progress(rule.Needs.Length, this.weights.ElementAtOrDefault(rule.Action)))];
        unconditional = [.. Enumerable.Range(0, rules.Count).Where(rule => atStart[rule].Missing == 0)];
        gifts = [.. rules.Checking(task.Cancellation).Select(rule => Array.FindAll(rule.Gives, IsWanted))];
        (progress, costs, supporters) = (new Progress[rules.Count], new int[nodeCount], new int[nodeCount]);
        (isUsed, isInPlan) = (new bool[rules.Count], new bool[task.Actions.Length]);

        bool IsWanted(int node) => node == goal || rulesNeeding[node] is not [];
    }

    /// <summary>Of all estimates so far.</summary>
    public long Work { get; private set; }

    /// <summary>The actions of the last estimate's plan. Those of them that apply are the ones to try first.</summary>
    public List<int> Plan { get; } = [];

    public int WeightOf(int action) => weights[action];

    public bool IsInPlan(int action) => isInPlan[action];

    /// <summary>Null for a dead end.</summary>
    public int? Estimate(ReadOnlySpan<ulong> state)
    {
        Explore(state);
        if (costs[goal] == Unreached)
            return null;
        Plan.ForEach(action => isInPlan[action] = false);
        Plan.Clear();
        Use(supporters[goal]);
        int estimate = 0;
        for (int at = 0; at < used.Count; at++)
        {
            var (needs, _, action) = rules[used[at]];
            foreach (int node in needs)
                Use(supporters[node]);
            if (action == NoAction || isInPlan[action])
                continue;
            Plan.Add(action);
            (isInPlan[action], estimate) = (true, estimate + weights[action]);
        }
        used.ForEach(rule => isUsed[rule] = false);
        used.Clear();
        return estimate;
    }

    private void Use(int rule)
    {
        if (rule < 0 || isUsed[rule])
            return;
        isUsed[rule] = true;
        used.Add(rule);
    }

    /// <summary>Gives each node its cheapest supporter, where a rule costs the sum of what it needs.</summary>
    private void Explore(ReadOnlySpan<ulong> state)
    {
        Array.Fill(costs, Unreached);
        atStart.CopyTo(progress, 0);
        queue.Clear();
        Work += 100 + (rules.Count / 8) + neededLiterals.Length;
        foreach (int code in neededLiterals)
        {
            if (new AtomLiteral(code).HoldsIn(state))
                (costs[code], supporters[code]) = (0, -1);
        }
        foreach (int rule in unconditional)
            Fire(rule);
        foreach (int code in neededLiterals)
        {
            if (costs[code] == 0 && supporters[code] < 0)
                Spread(code, 0);
        }
        while (queue.TryDequeue(out int node, out int cost) && node != goal)
        {
            if (cost == costs[node])
                Spread(node, cost);
        }
    }

    private void Spread(int node, int cost)
    {
        var all = progress;
        Work += 10 + rulesNeeding[node].Length;
        foreach (int number in rulesNeeding[node])
        {
            ref var rule = ref all[number];
            rule.Cost = Math.Min(rule.Cost + cost, Dearest);
            if (--rule.Missing == 0)
                Fire(number);
        }
    }

    private void Fire(int rule)
    {
        Work += 1 + gifts[rule].Length;
        foreach (int node in gifts[rule])
            Reach(node, progress[rule].Cost, rule);
    }

    private void Reach(int node, int cost, int supporter)
    {
        if (cost >= costs[node])
            return;
        (costs[node], supporters[node]) = (cost, supporter);
        queue.Enqueue(node, cost);
    }
}
