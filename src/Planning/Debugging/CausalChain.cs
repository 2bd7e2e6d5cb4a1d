namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// A path from a goal back through the actions that could bring it about, to a first cause. Each link's claim holds in
/// every reachable state. Which of several causes the author would mend is a guess.
/// </summary>
/// <param name="known">What the claims rest on.</param>
/// <param name="ofGoal">What the goal lacks.</param>
/// <param name="graph">Null if there is nothing to follow.</param>
/// <param name="roots">The causes in it, the likeliest first.</param>
internal sealed class CausalChain(Possibilities known, Blocker ofGoal, NeedGraph? graph, List<FactLiteral> roots)
{
    private readonly PlanningTask task = known.Task;
    private readonly List<(FactLiteral Need, Blocker Link)> path = graph?.PathTo(roots[0]) ?? [];

    /// <summary>The goal that cannot be met, and the first cause of that; null if no literal is to blame.</summary>
    public string? Verdict
    {
        get
        {
            string claim = ofGoal.Need is null ? ofGoal.Text : $"{ofGoal.Text}, and no actions can bring that about";
            if (roots is not [var root, ..])
                return ofGoal.Mutex is [] ? null : claim;
            if (Ending is not { } ending)
                return path is [.., var last] ? $"{claim}: {last.Link.Describe(known)}" : claim;
            string? needer = path.Select(each => each.Link).FirstOrDefault(link => link.Need == root)?.Text;
            return ofGoal.Need == root ? $"{claim}: {ending}"
                : needer is null ? $"{claim}: as for {root.Spell(task)}, {ending}"
                : $"{claim}: {needer}, but {ending}";
        }
    }

    /// <summary>The needs that the author is likeliest to have left out. The goal itself is none.</summary>
    public IEnumerable<FactLiteral> Suspects => roots.Where(root => root != ofGoal.Need);

    /// <summary>Why the root is never true, unless the last link says all.</summary>
    private string? Ending =>
        roots is [var root, ..] && !(path is [.., var last] && last.Need == root && last.Link.Need is null)
            ? Achievers.WhyNeverTrue(known, root)
            : null;

    /// <summary>Null if neither reachability nor the mutexes rule out the goal.</summary>
    public static CausalChain? Find(Possibilities reachable)
    {
        try
        {
            return FromNeverTrue(reachable) ?? FromNeverTrue(reachable.WithMutexes) ?? FromMutex(reachable.WithMutexes);
        }
        catch (WorkLimitException)
        {
            return null;
        }
    }

    public IEnumerable<PlanReason> Explain()
    {
        yield return ReasonOf(ReasonKind.Conflict, ofGoal.Describe(known), ofGoal, task.Definition.Source);
        foreach (var (need, link) in path)
        {
            string text = $"{Achievers.Describe(task, link.Schema, need)}, but {link.Describe(known)}";
            yield return ReasonOf(ReasonKind.Chain, text, link, task.Domain.Definition.Source);
        }
        if (Ending is { } ending)
            yield return new(ReasonKind.Chain, 0, $"so it comes down to {roots[0].Spell(task)}: {ending}");
    }

    private static CausalChain? FromNeverTrue(Possibilities known)
    {
        var goal = known.Task.Goal;
        if (Blocker.FindAll(known, goal, goal.Applicable, goal.Bind([])).FirstOrDefault() is not { Mutex: [] } blocker)
            return null;
        var graph = blocker.Need is { } need ? new NeedGraph(known, need) : null;
        return new(known, blocker, graph, graph?.FindRoots() ?? []);
    }

    /// <summary>
    /// With one of two goals true, the other is followed back. That is worth telling only if it leads to something that
    /// is used up.
    /// </summary>
    private static CausalChain? FromMutex(Possibilities known)
    {
        if (known.FindMutex(known.Ground.Goal) is not [var one, var other] pair)
            return null;
        var blocker = Blocker.OfMutex(known.Task, known.Task.Goal, "the goal", pair, known.Task.Goal.Offset);
        foreach (var (need, given) in new[] { (one, known.Where(other)), (other, known.Where(one)) })
        {
            if (new NeedGraph(given, need) is var graph && graph.FindUsedUp() is { } root)
                return new(given, blocker, graph, [root]);
        }
        return new(known, blocker, graph: null, []);
    }

    private PlanReason ReasonOf(ReasonKind kind, string text, Blocker blocker, SourceText source)
    {
        FactLiteral?[] beside = blocker.Need is null ? [] : [blocker.Need, known.Given];
        string[] facts = [.. beside.OfType<FactLiteral>().Concat(blocker.Mutex).Select(each => each.Spell(task))];
        return new(kind, 0, text) { Place = source.PlaceOf(blocker.Offset), Facts = facts is [] ? null : facts };
    }
}
