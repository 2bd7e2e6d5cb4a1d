namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// The FF heuristic (Hoffmann and Nebel): the length of a plan for the task in which a literal, once true, stays true.
/// Every real plan is one there too, so a state without such a plan is a dead end.
/// </summary>
internal sealed class RelaxedPlanHeuristic
{
    /// <summary>
    /// Once all that it needs is reached, so is all that it gives. A node is a literal, by its code, or a disjunction.
    /// Axioms, disjunctions and the goal are rules without an action, and cost nothing.
    /// </summary>
    private sealed record Rule(int[] Needs, int[] Gives, int Action);

    private const int NoAction = -1, Unreached = int.MaxValue, Dearest = 1 << 20;

    private readonly GroundTask task;
    private readonly List<Rule> rules = [];
    private readonly int[][] rulesNeeding;
    private readonly int[] unconditional, needCounts, missing, costs, supporters, neededLiterals;
    private readonly int goal;
    private readonly PriorityQueue<int, int> queue = new();
    private readonly HashSet<int> used = [];
    private int nodeCount;

    public RelaxedPlanHeuristic(GroundTask task)
    {
        (this.task, nodeCount) = (task, 2 * task.Atoms.Length);
        foreach (var (number, action) in task.Actions.Index())
        {
            int[] needs = NodesOf(action.Precondition);
            foreach (var effects in action.Effects.GroupBy(effect => effect.Condition, effect => effect.Literal.Code))
                rules.Add(new Rule([.. needs.Union(NodesOf(effects.Key))], [.. effects], number));
        }
        foreach (var (atom, body) in task.Axioms)
            rules.Add(new Rule(NodesOf(body), [AtomLiteral.Of(atom, isPositive: true).Code], NoAction));
        goal = NodeOf([task.Goal]);

        var needing = rules
            .SelectMany((rule, index) => rule.Needs.Select(node => (node, index)))
            .ToLookup(each => each.node, each => each.index);
        rulesNeeding = [.. Enumerable.Range(0, nodeCount).Select(node => needing[node].ToArray())];
        neededLiterals = [.. Enumerable.Range(0, 2 * task.Atoms.Length).Where(needing.Contains)];
        needCounts = [.. rules.Select(rule => rule.Needs.Length)];
        unconditional = [.. Enumerable.Range(0, rules.Count).Where(rule => needCounts[rule] == 0)];
        (missing, costs, supporters) = (new int[rules.Count], new int[nodeCount], new int[nodeCount]);
        for (int index = 0; index < rules.Count; index++)
            rules[index] = rules[index] with
            {
                Gives = [.. rules[index].Gives.Where(node => node == goal || needing.Contains(node))],
            };
        Size = nodeCount + needCounts.Sum();
    }

    /// <summary>About how much work one estimate takes.</summary>
    public int Size { get; }

    /// <summary>The actions of the last estimate's plan. Those of them that apply are the ones to try first.</summary>
    public HashSet<int> Plan { get; } = [];

    /// <summary>Null for a dead end.</summary>
    public int? Estimate(ReadOnlySpan<ulong> state)
    {
        Explore(state);
        if (costs[goal] == Unreached)
            return null;
        Plan.Clear();
        used.Clear();
        for (Stack<int> wanted = new([goal]); wanted.TryPop(out int node);)
        {
            if (supporters[node] < 0 || !used.Add(supporters[node]))
                continue;
            Plan.Add(rules[supporters[node]].Action);
            Array.ForEach(rules[supporters[node]].Needs, wanted.Push);
        }
        Plan.Remove(NoAction);
        return Plan.Count;
    }

    /// <summary>
    /// A derived atom can come to be false in ways that no rule here shows, so that is taken for granted.
    /// </summary>
    private int[] NodesOf(GroundCondition condition) =>
        [
            .. from literal in condition.Literals
            where literal.IsPositive || !task.IsDerived(literal.Atom)
            select literal.Code,
            .. condition.Disjunctions.Select(NodeOf),
        ];

    private int NodeOf(GroundCondition[] alternatives)
    {
        int node = nodeCount++;
        foreach (var alternative in alternatives)
            rules.Add(new Rule(NodesOf(alternative), [node], NoAction));
        return node;
    }

    /// <summary>Gives each node its cheapest supporter, where a rule costs the sum of what it needs.</summary>
    private void Explore(ReadOnlySpan<ulong> state)
    {
        Array.Fill(costs, Unreached);
        needCounts.CopyTo(missing, 0);
        queue.Clear();
        foreach (int code in neededLiterals)
        {
            if (new AtomLiteral(code).HoldsIn(state))
                Reach(code, cost: 0, supporter: -1);
        }
        foreach (int rule in unconditional)
            Fire(rule);
        while (queue.TryDequeue(out int node, out int cost) && node != goal)
        {
            if (cost > costs[node])
                continue;
            foreach (int rule in rulesNeeding[node])
            {
                if (--missing[rule] == 0)
                    Fire(rule);
            }
        }
    }

    private void Fire(int number)
    {
        var rule = rules[number];
        int cost = rule.Action == NoAction ? 0 : 1;
        foreach (int node in rule.Needs)
            cost = Math.Min(cost + costs[node], Dearest);
        foreach (int node in rule.Gives)
            Reach(node, cost, number);
    }

    private void Reach(int node, int cost, int supporter)
    {
        if (cost >= costs[node])
            return;
        (costs[node], supporters[node]) = (cost, supporter);
        queue.Enqueue(node, cost);
    }
}
