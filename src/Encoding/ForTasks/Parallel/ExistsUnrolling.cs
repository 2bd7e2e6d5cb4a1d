namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// ∃-steps (Rintanen, Heljanko and Niemelä, 2006): actions share a step if they work in one fixed order. The disabling
/// graph has an edge from an action to each that it may disable. Its depth-first postorder puts the disabled one first
/// wherever the two are in different strongly connected components, so only actions of one component exclude each
/// other.
/// </summary>
internal sealed class ExistsUnrolling : ParallelUnrolling
{
    private readonly Dictionary<GroundAction, int> ranks = new(ReferenceEqualityComparer.Instance);

    public ExistsUnrolling(Instance instance, IClauseSink clauses)
        : base(instance, clauses)
    {
        foreach (var (rank, action) in Postorder().Index())
            ranks[Table.Actions[action]] = rank;
    }

    public override bool InEveryOrder => false;

    protected override (string, string) Rule =>
        ("no disabling", "No action undoes what a later one of its step needs, in one fixed order of all actions.");

    public override GroundAction[] InOrder(GroundAction[] step) => [.. step.OrderBy(ranks.GetValueOrDefault)];

    protected override IEnumerable<Chain> Order(Chain uses) =>
        [uses with { Links = [.. uses.Links.OrderBy(link => ranks[Table.Actions[link.Action]])] }];

    private IEnumerable<int> Postorder()
    {
        var isSeen = new bool[Table.Actions.Length];
        int[][] needers = Array.ConvertAll(Uses, uses =>
            uses.Links.Where(each => each.Needs).Select(each => each.Action).ToArray());
        // By literal, how many of its first needers have been seen. Without that, the edges would take quadratic time.
        var seenCounts = new int[needers.Length];
        Stack<(int Action, IEnumerator<int> Disabled)> path =
            new([(-1, Enumerable.Range(0, isSeen.Length).GetEnumerator())]);
        while (path.TryPeek(out var top))
        {
            if (!top.Disabled.MoveNext())
            {
                if (path.Pop().Action >= 0)
                    yield return top.Action;
            }
            else if (top.Disabled.Current is var next && !isSeen[next])
            {
                isSeen[next] = true;
                path.Push((next, DisabledBy(next).GetEnumerator()));
            }
        }

        IEnumerable<int> DisabledBy(int action)
        {
            foreach (int code in Table.Actions[action].Effects.Select(effect => (!effect.Literal).Code))
            {
                for (int at = 0; (at = Math.Max(at, seenCounts[code])) < needers[code].Length; at++)
                {
                    if (isSeen[needers[code][at]])
                        seenCounts[code] += at == seenCounts[code] ? 1 : 0;
                    else if (Pairs.MayCoincide(action, needers[code][at]))
                        yield return needers[code][at];
                }
            }
        }
    }
}
