using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// Branch and bound over the cases of a goal. More literals only add blocks that must move, and only add to who waits
/// for whom. So a branch has its parent's bound, and on an unlimited table it pays its parent's second moves on top of
/// its own first ones. The search, the writer of a certificate and its verifier all take this walk.
/// </summary>
internal sealed class CaseTree(OpenBlocks open, WorkLimit work, CancellationToken cancellation)
{
    /// <summary>A case, with what is known of its plans.</summary>
    internal sealed record Node(GoalCase Goal, Cost Bound)
    {
        /// <summary>No plan of the task that meets it costs less.</summary>
        public Cost Bound { get; set; } = Bound;

        /// <summary>In the inner problem's units. Null unless that is plain.</summary>
        public long? FirstMoves { get; init; }

        public long SecondMoves { get; set; }

        public bool IsRoot { get; init; }

        /// <summary>Takes a bound on the inner problem.</summary>
        public void Raise(BlocksCase blocks, long bound)
        {
            Bound = Cost.Max(Bound, blocks.CostOf(bound));
            SecondMoves = Math.Max(SecondMoves, (bound - FirstMoves) ?? 0);
        }
    }

    /// <summary>After a walk, the least bound of a case that has no branches and is still below the cutoff.</summary>
    public Cost? Unsettled { get; private set; }

    /// <summary>
    /// Yields each case that has new literals and a bound below the cutoff, for the caller to raise that bound. If it
    /// is still below, the branches follow.
    /// </summary>
    /// <param name="cutoff">The cost of the best plan, which may fall meanwhile.</param>
    /// <param name="bestFirst">Whether branches come by their bounds, and not in their own order.</param>
    public IEnumerable<(Node Node, BlocksCase Blocks)> Walk(Func<Cost> cutoff, bool bestFirst)
    {
        Unsettled = null;
        return GoalCase.Of(open.Task, work) is { } whole
            ? Visit(Estimate(whole, parent: null) with { IsRoot = true }, isNew: true)
            : [];

        IEnumerable<(Node, BlocksCase)> Visit(Node node, bool isNew)
        {
            if (isNew && node.Bound < cutoff() && BlocksCase.Of(open, node.Goal) is { } blocks)
                yield return (node, blocks);
            if (node.Bound >= cutoff())
                yield break;
            if (!node.Goal.HasChoices)
            {
                Unsettled = Cost.Min(Unsettled ?? Cost.Infinite, node.Bound);
                yield break;
            }
            var branches = node.Goal.Branches().Select(branch => Estimate(branch, node));
            foreach (var branch in bestFirst ? branches.OrderBy(each => each.Bound) : branches)
            {
                foreach (var visited in Visit(branch, isNew: branch.Goal.Literals != node.Goal.Literals))
                    yield return visited;
            }
        }
    }

    private Node Estimate(GoalCase goal, Node? parent)
    {
        work.Spend();
        if (goal.Literals == parent?.Goal.Literals)
            return parent with { Goal = goal, IsRoot = false };
        work.Spend(open.Task.Objects.Count);
        var inherited = parent?.Bound ?? open.Task.InitialCost;
        if (BlocksCase.Of(open, goal) is not { } blocks)
            return new(goal, inherited);
        if (blocks.CostOfFirstMoves(cancellation) is not { } first)
            return new(goal, Cost.Infinite);
        var node = new Node(goal, inherited) { FirstMoves = blocks.IsPlain ? first : null };
        node.Raise(blocks, first + (blocks.IsPlain ? parent?.SecondMoves ?? 0 : 0));
        return node;
    }
}
