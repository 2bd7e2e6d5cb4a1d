using static BlocksPlanner.Search.StateSpace.RelaxedTask;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>Some actions, of which every plan takes one; and the cost that is counted for that.</summary>
internal sealed record Landmark(Int128 Cost, List<int> Actions);

/// <summary>
/// LM-cut (Helmert and Domshlak, 2009), on the initial state. Each round works out h-max, cuts the graph in which each
/// rule needs only its dearest node, and takes the least cost in the cut from all its actions. No action pays more than
/// it costs, so the landmarks add up to a lower bound.
/// </summary>
internal sealed class LandmarkCut
{
    private const int TicksPerEdge = 8;

    private readonly GroundTask task;
    private readonly RelaxedTask relaxed;
    private readonly List<Rule> rules;
    private readonly int[][] rulesGiving;
    private readonly int[] start, unconditional;

    /// <summary>By action, the cost that no landmark has taken.</summary>
    private readonly Int128[] left;

    /// <summary>By rule, the dearest node that it needs: −1 if it needs none, and −2 if it is not reached.</summary>
    private readonly int[] dearest;

    public LandmarkCut(GroundTask task)
    {
        (this.task, relaxed, left) = (task, new(task), Array.ConvertAll(task.Actions, action => action.Cost));
        (rules, dearest) = (relaxed.Rules, new int[relaxed.Rules.Count]);
        var giving = rules.Checking(task.Cancellation).Index()
            .SelectMany(each => each.Item.Gives, (each, node) => (Node: node, Rule: each.Index))
            .ToLookup(each => each.Node, each => each.Rule);
        rulesGiving = [.. Enumerable.Range(0, relaxed.NodeCount).Select(node => giving[node].ToArray())];
        ulong[] state = task.InitialState();
        start = [.. Enumerable.Range(0, 2 * task.Atoms.Length).Where(code => new AtomLiteral(code).HoldsIn(state))];
        unconditional = [.. Enumerable.Range(0, rules.Count).Where(rule => rules[rule].Needs is [])];
        TicksPerRound = new(TicksPerEdge * rules.Sum(rule => 2L + rule.Needs.Length + rule.Gives.Length));
    }

    public Ticks TicksPerRound { get; }

    /// <summary>There are none if the goal is out of reach even in the relaxed task.</summary>
    public IEnumerable<Landmark> Find()
    {
        while (CostOfGoal() > 0)
        {
            var cut = FindCut(GoalZone());
            var cost = cut.Min(action => left[action]);
            cut.ForEach(action => left[action] -= cost);
            yield return new(cost, cut);
        }
    }

    private Int128 CostOf(int rule) => rules[rule].Action == NoAction ? 0 : left[rules[rule].Action];

    /// <summary>Its h-max, by Dijkstra's algorithm; null if it is not reached.</summary>
    private Int128? CostOfGoal()
    {
        task.Cancellation.Polled().ThrowIfCancellationRequested();
        var costs = new Int128?[relaxed.NodeCount];
        int[] missing = [.. rules.Select(rule => rule.Needs.Length)];
        // Ties go by number, which gives higher bounds than leaving them to the queue.
        PriorityQueue<int, (Int128 Cost, int Node)> queue = new();
        Array.Fill(dearest, -2);
        Array.ForEach(start, node => Reach(node, 0));
        Array.ForEach(unconditional, rule => Fire(rule, -1, 0));
        while (queue.TryDequeue(out int node, out var entry))
        {
            foreach (int rule in entry.Cost == costs[node] ? relaxed.RulesNeeding[node] : [])
            {
                if (--missing[rule] == 0)
                    Fire(rule, node, entry.Cost);
            }
        }
        return costs[relaxed.Goal];

        void Fire(int rule, int need, Int128 cost)
        {
            (dearest[rule], cost) = (need, cost + CostOf(rule));
            foreach (int node in rules[rule].Gives)
                Reach(node, cost);
        }

        void Reach(int node, Int128 cost)
        {
            if (costs[node] <= cost)
                return;
            costs[node] = cost;
            queue.Enqueue(node, (cost, node));
        }
    }

    /// <summary>The nodes from which the goal is reached for nothing.</summary>
    private bool[] GoalZone()
    {
        var zone = new bool[relaxed.NodeCount];
        zone[relaxed.Goal] = true;
        for (Stack<int> open = new([relaxed.Goal]); open.TryPop(out int node);)
        {
            foreach (int rule in rulesGiving[node])
            {
                if (dearest[rule] is not (>= 0 and int need) || zone[need] || CostOf(rule) > 0)
                    continue;
                zone[need] = true;
                open.Push(need);
            }
        }
        return zone;
    }

    /// <summary>The actions that first lead into the goal zone.</summary>
    private List<int> FindCut(bool[] zone)
    {
        var (isSeen, open, cut) = (new bool[relaxed.NodeCount], new Stack<int>(start), new HashSet<int>());
        Array.ForEach(start, node => isSeen[node] = true);
        Array.ForEach(unconditional, Follow);
        while (open.TryPop(out int node))
        {
            foreach (int rule in relaxed.RulesNeeding[node])
            {
                if (dearest[rule] == node)
                    Follow(rule);
            }
        }
        return [.. cut.Order()];

        void Follow(int rule)
        {
            foreach (int node in rules[rule].Gives)
            {
                if (zone[node])
                    cut.Add(rules[rule].Action);
                else if (!isSeen[node])
                {
                    isSeen[node] = true;
                    open.Push(node);
                }
            }
        }
    }
}
