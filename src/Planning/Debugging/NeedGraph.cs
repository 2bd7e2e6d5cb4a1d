using BlocksPlanner.Pddl.Grounding;

namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// The literals that a goal waits for, found backwards from it. None is ever true. An edge leads from each to what an
/// action lacks that would bring it about. One slip is likelier than several, so the search goes first through the
/// instances that lack no static fact besides.
/// </summary>
internal sealed class NeedGraph
{
    /// <summary>A literal, with the one that it is needed for and the action that needs it.</summary>
    /// <remarks>The further slips are the other static facts that the actions on the way to it lack.</remarks>
    private sealed record Node(FactLiteral Literal, Node? Parent, Blocker? Link, int FurtherSlips, int Depth)
    {
        /// <summary>What blocks the instance that comes nearest to bringing it about.</summary>
        public Blocker? Nearest { get; set; }

        /// <summary>Whether no literal is to blame for it, but a type without objects or two mutex needs.</summary>
        public bool IsEnd => Nearest is { Need: null };
    }

    /// <summary>Each root that is tried takes a reachability analysis of at most so many steps.</summary>
    private const int MostExpanded = 300, MostRootsTried = 16, MostStepsToTry = 1_000_000;

    /// <summary>These are added to a root's <see cref="Omission"/>, and the least sum is the likeliest cause.</summary>
    private const int PerFurtherSlip = 3, IfNotEnough = 4, IfOtherGoalsStayOut = 2, OfAnEnd = 2;

    private readonly Possibilities known;
    private readonly OrderedDictionary<FactLiteral, Node> nodes = [];

    public NeedGraph(Possibilities known, FactLiteral goal)
    {
        this.known = known;
        PriorityQueue<Node, (int FurtherSlips, int Order)> open = new([(new(goal, null, null, 0, 0), default)]);
        for (int expanded = 0, order = 0; open.TryDequeue(out var node, out _);)
        {
            if (!nodes.TryAdd(node.Literal, node) || expanded >= MostExpanded)
                continue;
            try
            {
                Blocker[] blockers = [.. Achievers.BlockersOf(known, node.Literal).OrderBy(each => each.Distance)];
                (node.Nearest, expanded) = (blockers.FirstOrDefault(), expanded + Math.Sign(blockers.Length));
                foreach (var next in blockers.Select(link => Follow(node, link)).OfType<Node>())
                    open.Enqueue(next, (next.FurtherSlips, ++order));
            }
            catch (WorkLimitException) when (expanded > 0)
            {
                // What has been found so far is true all the same.
                expanded = MostExpanded;
            }
        }
    }

    private FactLiteral Goal => nodes.GetAt(0).Key;

    /// <summary>The nearest literal that holds at the start, and that nothing brings back once it is lost.</summary>
    public FactLiteral? FindUsedUp() =>
        nodes.Values.FirstOrDefault(node => node is { FurtherSlips: 0, Literal: var literal }
            && literal.HoldsAtStart(known.Task) && !Achievers.Of(known, literal).Any())?.Literal;

    /// <summary>
    /// Where the waiting may start, the likeliest first. Such a fact looks left out of :init, and is enough to make
    /// the goals reachable. Of two such, the simpler comes first, and then the one further from the goal.
    /// </summary>
    public List<FactLiteral> FindRoots()
    {
        List<(FactLiteral Root, int Sum)> tried = [];
        // The goal is its own cause only if it waits for nothing.
        var candidates = nodes.Values.Where(each => each.Depth > 0 || each.IsEnd || nodes.Count == 1);
        var ranked = candidates.Select(node => (Node: node, Unlikeliness: Unlikeliness(node)))
            .OrderBy(each => (each.Unlikeliness, -each.Node.Depth));
        foreach (var (node, unlikeliness) in ranked.Take(MostRootsTried))
        {
            if (tried.Exists(other => other.Sum < unlikeliness))
                break;
            tried.Add((node.Literal, unlikeliness + (node.IsEnd ? 0 : ShortfallOf(node))));
        }
        return [.. from each in tried orderby each.Sum, each.Root.Fact.Arguments.Length select each.Root];
    }

    /// <summary>
    /// From the goal to a literal: each need, with what blocks the action that would meet it. The literal's own blocker
    /// comes last if it is an end or closes a circle. Any other would lead away from the cause.
    /// </summary>
    public List<(FactLiteral Need, Blocker Link)> PathTo(FactLiteral root)
    {
        List<(FactLiteral Need, Blocker Link)> path = [];
        for (var node = nodes[root]; node is { Parent: { } parent, Link: { } link }; node = parent)
            path.Insert(0, (parent.Literal, link));
        if (nodes[root].Nearest is { } own && (own.Need is null || path.Exists(step => step.Need == own.Need)))
            path.Add((root, own));
        return path;
    }

    private Node? Follow(Node node, Blocker link)
    {
        if (link.Need is not { } need)
            return null;
        int others = link.Distance.Static - (known.Task.Domain.IsStatic(need.Fact.Predicate) ? 1 : 0);
        return new(need, node, link, node.FurtherSlips + Math.Max(0, others), node.Depth + 1);
    }

    private int Unlikeliness(Node node) =>
        (PerFurtherSlip * node.FurtherSlips)
        + known.Omissions.Judge(node.Literal) switch
        {
            _ when node.IsEnd => OfAnEnd,
            // Either the static fact is the cause, or these objects were never meant to have such a fact.
            Omission.MayComeLater when node.Nearest?.Distance.Static > 0 => (int)Omission.Absurd,
            var omission => (int)omission,
        };

    /// <summary>
    /// How far the goals stay out of reach with a node's fact in :init. Where only mutexes bar them, reachability cannot
    /// tell, and no fact counts as enough.
    /// </summary>
    private int ShortfallOf(Node node)
    {
        if (!node.Literal.IsPositive || known.Ground.UnreachableGoal is null)
            return IfNotEnough;
        var init = new Dictionary<Fact, int>(known.Task.Init);
        foreach (var literal in MayLackAnEffect(node) ? nodes.Keys.Where(IsAlike) : [node.Literal])
            init[literal.Fact] = 0;
        var task = known.Task with { Init = init };
        var reached = Reachability.Within(task, MostStepsToTry, known.Ground.Cancellation);
        if (reached is null || !reached.Facts.Contains(Goal.Fact))
            return IfNotEnough;
        return reached.Evaluator.AllHold(task.Goal.Conjuncts, task.Goal.Bind([])) ? 0 : IfOtherGoalsStayOut;

        bool IsAlike(FactLiteral other) => other.IsPositive && other.Fact.Predicate == node.Literal.Fact.Predicate;
    }

    /// <summary>One effect would bring about all the facts of a kind that no action adds now.</summary>
    private bool MayLackAnEffect(Node node) =>
        node.Nearest is null
        && (known.Task.Domain.Fluents.Contains(node.Literal.Fact.Predicate)
            || known.Omissions.Judge(node.Literal) == Omission.WholeKind);
}
