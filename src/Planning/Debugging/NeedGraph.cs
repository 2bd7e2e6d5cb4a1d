using BlocksPlanner.Pddl.Grounding;

namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// The literals that a goal waits for, found backwards from it. None is ever true. An edge leads from each to what an
/// action lacks that would bring it about.
/// </summary>
internal sealed class NeedGraph
{
    /// <summary>A literal, with the one that it was first needed for and the action that needs it.</summary>
    private sealed record Node(FactLiteral Literal, Node? Parent, Blocker? Link)
    {
        public Blocker[] Blockers { get; set; } = [];

        /// <summary>Those that are followed: of the instances that the fewest static facts rule out.</summary>
        public Blocker[] Nearest { get; set; } = [];

        /// <summary>Whether a blocker needs the same predicate, as one place on a map needs the next.</summary>
        public bool IsStepOnMap(Blocker link) => link.Need?.Fact.Predicate == Literal.Fact.Predicate;
    }

    /// <summary>Each root that is tried takes a reachability analysis of at most so many steps.</summary>
    private const int MostNodes = 200, MostRootsTried = 8, MostStepsToTry = 2_000_000;

    private readonly Possibilities known;
    private readonly OrderedDictionary<FactLiteral, Node> nodes = [];

    public NeedGraph(Possibilities known, FactLiteral goal)
    {
        (this.known, nodes[goal]) = (known, new(goal, Parent: null, Link: null));
        int expanded = 0;
        try
        {
            for (; expanded < Math.Min(nodes.Count, MostNodes); expanded++)
                Expand(nodes.GetAt(expanded).Value);
        }
        catch (WorkLimitException) when (expanded > 0)
        {
            // What has been found so far is true all the same.
        }
        while (nodes.Count > expanded)
            nodes.RemoveAt(nodes.Count - 1);
    }

    private FactLiteral Goal => nodes.GetAt(0).Key;

    /// <summary>The nearest literal that holds at the start, and that nothing brings back once it is lost.</summary>
    public FactLiteral? FindUsedUp() =>
        nodes.Keys.Where(each => each.HoldsAtStart(known.Task) && !Achievers.Of(known, each).Any())
            .Cast<FactLiteral?>().FirstOrDefault();

    /// <summary>
    /// Where the waiting starts, the likeliest first. That is at a literal which waits for nothing, or only for what
    /// waits for it in turn. A likely one is all that some action lacks, is simple, and makes the goal reachable.
    /// </summary>
    public List<FactLiteral> FindRoots()
    {
        DropDeadEnds();
        var upstream = nodes.Keys.ToDictionary(literal => literal, Upstream);
        var soleNeeds = nodes.Values.SelectMany(node => node.Blockers).Where(each => each.Distance.All == 1)
            .Select(each => each.Need).ToHashSet();
        var likeliest = nodes.Values.Where((node, at) => at == 0 || upstream[Goal].Contains(node.Literal)).ToList()
            .Where(node => upstream[node.Literal].All(other => upstream[other].Contains(node.Literal)))
            .SelectMany(node => MissingLinks(node, upstream[node.Literal]).DefaultIfEmpty(node.Literal))
            .OrderBy(root => (
                !soleNeeds.Contains(root),
                Achievers.Of(known, root).Any(),
                root.Fact.Arguments.Length,
                !known.Task.Init.ContainsKey(root.Fact.Reversed()),
                known.Task.InitWhere(predicate => predicate == root.Fact.Predicate) is []))
            .Distinct().Take(MostRootsTried).ToList();
        int enough = likeliest.FindIndex(MakesGoalReachable);
        return enough < 0 ? likeliest : [likeliest[enough], .. likeliest.Except([likeliest[enough]])];
    }

    /// <summary>From the goal to a literal: each need, with what blocks the action that would meet it.</summary>
    public List<(FactLiteral Need, Blocker Link)> PathTo(FactLiteral root)
    {
        List<(FactLiteral, Blocker)> path = [];
        if (nodes[root].Nearest.MinBy(each => each.Distance) is { } last)
            path.Add((root, last));
        for (var node = nodes[root]; node is { Parent: { } parent, Link: { } link }; node = parent)
            path.Insert(0, (parent.Literal, link));
        return path;
    }

    private void Expand(Node node)
    {
        node.Blockers =
        [
            .. Achievers.Of(known, node.Literal)
                .SelectMany(each => Blocker.FindAll(known, each.Schema, each.Query, each.Binding)),
        ];
        node.Nearest = node.Blockers.GroupBy(each => each.Distance.Static).MinBy(same => same.Key)?.ToArray() ?? [];
        foreach (var link in node.Nearest.OrderBy(each => each.Distance))
        {
            if (link.Need is { } need)
                nodes.TryAdd(need, new(need, node, link));
        }
    }

    /// <summary>
    /// Most instances were never meant to apply, such as one that drives a crane. They lead to a literal that no action
    /// could bring about, and are not followed where there is another way.
    /// </summary>
    private void DropDeadEnds()
    {
        HashSet<FactLiteral> dead = [];
        while (nodes.Values.Where(node => !dead.Contains(node.Literal) && IsDead(node)).ToList() is [_, ..] more)
            dead.UnionWith(more.Select(node => node.Literal));
        foreach (var node in nodes.Values.Where(node => !dead.Contains(node.Literal)))
            node.Nearest = [.. node.Nearest.Where(link => !IsDeadEnd(node, link))];

        bool IsDead(Node node) =>
            node.Nearest is []
            || (node.Nearest.Any(link => !node.IsStepOnMap(link))
                && node.Nearest.All(link => node.IsStepOnMap(link) || IsDeadEnd(node, link)));

        bool IsDeadEnd(Node node, Blocker link) =>
            node.Nearest.Any(other => ReferenceEquals(other.Instance, link.Instance)
                && (other.Need is not { } need || dead.Contains(need)));
    }

    private HashSet<FactLiteral> Upstream(FactLiteral literal)
    {
        HashSet<FactLiteral> found = [];
        for (Stack<FactLiteral> open = new([literal]); open.TryPop(out var next);)
        {
            var needs = nodes[next].Nearest.Select(link => link.Need).OfType<FactLiteral>();
            foreach (var need in needs.Where(nodes.ContainsKey).Where(found.Add))
                open.Push(need);
        }
        return found;
    }

    /// <summary>
    /// Places on a map that wait only for one another are cut off from the rest, and the cause is a static fact that
    /// would link them. It joins the graph.
    /// </summary>
    private IEnumerable<FactLiteral> MissingLinks(Node node, HashSet<FactLiteral> upstream)
    {
        if (upstream.Count < 2 || upstream.Any(other => other.Fact.Predicate != node.Literal.Fact.Predicate))
            yield break;
        foreach (var link in node.Blockers.Where(each => each.Distance == (1, 1)))
        {
            if (link.Need is { } need && nodes.TryAdd(need, new(need, node, link)))
                yield return need;
        }
    }

    private bool MakesGoalReachable(FactLiteral root)
    {
        var init = new Dictionary<Fact, int>(known.Task.Init) { [root.Fact] = 0 };
        return root.IsPositive
            && Reachability.Within(known.Task with { Init = init }, MostStepsToTry, known.Ground.Cancellation)
                ?.Facts.Contains(Goal.Fact) == true;
    }
}
