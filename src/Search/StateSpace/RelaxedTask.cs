namespace BlocksPlanner.Search.StateSpace;

/// <summary>The task in which a literal, once true, stays true. Every real plan is one here too.</summary>
internal sealed class RelaxedTask
{
    /// <summary>
    /// Once all that it needs is reached, so is all that it gives. A node is a literal, by its code, or a disjunction.
    /// Axioms, disjunctions and the goal are rules without an action, and cost nothing.
    /// </summary>
    internal sealed record Rule(int[] Needs, int[] Gives, int Action);

    public const int NoAction = -1;

    private readonly GroundTask task;

    public RelaxedTask(GroundTask task)
    {
        (this.task, NodeCount) = (task, 2 * task.Atoms.Length);
        foreach (var (number, action) in task.EachAction.Index())
        {
            int[] needs = NodesOf(action.Precondition);
            foreach (var effects in action.Effects.GroupBy(effect => effect.Condition, effect => effect.Literal.Code))
                Rules.Add(new Rule([.. needs.Union(NodesOf(effects.Key))], [.. effects], number));
        }
        foreach (var (atom, body) in task.Axioms)
            Rules.Add(new Rule(NodesOf(body), [AtomLiteral.Of(atom, isPositive: true).Code], NoAction));
        Goal = NodeOf([task.Goal]);

        var needing = Rules
            .Checking(task.Cancellation)
            .SelectMany((rule, index) => rule.Needs.Select(node => (node, index)))
            .ToLookup(each => each.node, each => each.index);
        var nodes = Enumerable.Range(0, NodeCount).Checking(task.Cancellation);
        RulesNeeding = [.. nodes.Select(node => needing[node].ToArray())];
    }

    public List<Rule> Rules { get; } = [];

    /// <summary>By node.</summary>
    public int[][] RulesNeeding { get; }

    public int NodeCount { get; private set; }

    public int Goal { get; }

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
        int node = NodeCount++;
        foreach (var alternative in alternatives)
            Rules.Add(new Rule(NodesOf(alternative), [node], NoAction));
        return node;
    }
}
