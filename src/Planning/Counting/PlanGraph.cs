using System.Collections.Immutable;
using System.Numerics;

namespace BlocksPlanner.Planning.Counting;

/// <summary>
/// The states on best plans, joined by their best next steps, as far as they have been asked for. Its paths from the
/// start to the goal are just the best plans. It has no cycle unless some step costs nothing.
/// </summary>
internal sealed class PlanGraph<TState, TStep>
{
    private readonly IPlanSpace<TState, TStep> space;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, Node> nodes = [];
    private readonly Node start;

    /// <summary>The states that <see cref="Count"/> is in the middle of, the last on top.</summary>
    private readonly Stack<Node> counting = [];

    /// <param name="space">Of a problem that has a plan.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public PlanGraph(IPlanSpace<TState, TStep> space, CancellationToken cancellation)
    {
        (this.space, this.cancellation) = (space, cancellation);
        start = NodeOf(space.Start);
    }

    /// <summary>Whether a step was met that costs nothing, and that a best plan may take.</summary>
    public bool HasFreeStep { get; private set; }

    /// <summary>
    /// The plans that <see cref="Count"/> has seen. Each state in the middle of it holds the plans that leave its path
    /// there, so none is counted twice.
    /// </summary>
    public BigInteger Counted =>
        counting.Count == 0 ? start.Plans : counting.Aggregate(BigInteger.Zero, (sum, node) => sum + node.Plans);

    /// <summary>The plans from a state are the sum of those from its successors. It stops at a free step.</summary>
    public void Count()
    {
        for (counting.Push(start); !HasFreeStep && counting.TryPeek(out var node);)
        {
            if (EdgeOf(node, node.EdgesCounted) is not var (_, next))
                counting.Pop().IsCounted = true;
            else if (!next.IsCounted)
                counting.Push(next);
            else
                (node.Plans, node.EdgesCounted) = (node.Plans + next.Plans, node.EdgesCounted + 1);
        }
    }

    /// <summary>The plans, depth first, each with its last step on top. It stops at a free step.</summary>
    public IEnumerable<ImmutableStack<TStep>> Plans()
    {
        Stack<(Node Node, int Edge, ImmutableStack<TStep> Steps)> path = new([(start, 0, [])]);
        while (!HasFreeStep && path.TryPop(out var top))
        {
            if (top is { Edge: 0, Node.IsGoal: true })
                yield return top.Steps;
            if (EdgeOf(top.Node, top.Edge) is not var (step, next))
                continue;
            path.Push(top with { Edge = top.Edge + 1 });
            path.Push((next, 0, top.Steps.Push(step)));
        }
    }

    /// <summary>Null after the last.</summary>
    private (TStep Step, Node Next)? EdgeOf(Node node, int index)
    {
        cancellation.ThrowIfCancellationRequested();
        if (index == node.Edges.Count && node.Unseen?.MoveNext() == true)
            node.Edges.Add(node.Unseen.Current);
        else if (index == node.Edges.Count)
            node.Unseen = null;
        return index < node.Edges.Count ? node.Edges[index] : null;
    }

    private Node NodeOf(TState state)
    {
        string key = space.KeyOf(state);
        if (nodes.TryGetValue(key, out var known))
            return known;
        bool isGoal = space.MeetsGoal(state);
        return nodes[key] =
            new() { IsGoal = isGoal, Plans = isGoal ? 1 : 0, Unseen = EdgesFrom(state, isGoal).GetEnumerator() };
    }

    /// <summary>At the goal, a plan stays a best one only by steps that cost nothing.</summary>
    private IEnumerable<(TStep, Node)> EdgesFrom(TState state, bool isGoal)
    {
        var isBest = isGoal ? step => space.PriceOf(step) == 0 : space.Measure(state).IsShortenedBy;
        bool hasEdge = isGoal;
        foreach (var step in space.LegalSteps(state).Where(isBest))
        {
            (hasEdge, HasFreeStep) = (true, HasFreeStep || space.PriceOf(step) == 0);
            if (!isGoal)
                yield return (step, NodeOf(space.After(state, step)));
        }
        if (!hasEdge)
            throw new WrongResultException("a state on a best plan has no best next step");
    }

    private sealed class Node
    {
        public bool IsGoal { get; init; }

        public List<(TStep Step, Node Next)> Edges { get; } = [];

        /// <summary>Finds the other edges; null once there are none, so that the state itself is not kept.</summary>
        public IEnumerator<(TStep Step, Node Next)>? Unseen { get; set; }

        /// <summary>The plans from here that start with one of the first <see cref="EdgesCounted"/> edges.</summary>
        public BigInteger Plans { get; set; }

        public int EdgesCounted { get; set; }

        public bool IsCounted { get; set; }
    }
}
