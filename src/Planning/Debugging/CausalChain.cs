using BlocksPlanner.Pddl;
using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// Follows a goal back through the actions that could bring it about, to a first cause. Each link's claim holds in
/// every reachable state. Where several actions fail, the one that comes nearest to applying is followed.
/// </summary>
internal sealed class CausalChain
{
    private const int MostLinks = 50;

    private readonly Possibilities known;
    private readonly List<Blocker> links;

    /// <summary>Each need so far, cut to the fewest first arguments with which no fact is ever true.</summary>
    private readonly List<FactLiteral> patterns = [];

    /// <summary>The literals that were followed. Link i + 1 is of an action that brings about literal i.</summary>
    private readonly List<FactLiteral> needs = [];

    private CausalChain(Possibilities known, Blocker ofGoal, FactLiteral? first)
    {
        (this.known, links) = (known, [ofGoal]);
        for (var need = first; need is { } wanted && !IsRepeated(wanted); need = links[^1].Need)
        {
            needs.Add(wanted);
            patterns.Add(Generalize(wanted));
            if (links.Count == MostLinks || FindNearest(wanted) is not { } next)
                return;
            links.Add(next);
        }
    }

    /// <summary>The goal that cannot be met, and the first cause of that; null if no literal is to blame.</summary>
    public string? Verdict
    {
        get
        {
            var goal = links[0];
            string claim = goal.Need is null ? goal.Text : $"{goal.Text}, and no actions can bring that about";
            return (Ending, needs.Count) switch
            {
                (null, 0) => goal.Mutex is [] ? null : claim,
                (null, _) => links.Count > 1 ? $"{claim}: {links[^1].Describe(known)}" : claim,
                (var ending, 1) when goal.Need is not null => $"{claim}: {ending}",
                (var ending, 1) => $"{claim}: as for {needs[0].Spell(Task)}, {ending}",
                (var ending, var count) => $"{claim}: {links[count - 1].Text}, but {ending}",
            };
        }
    }

    /// <summary>The need that is most likely to be what the author left out, unless that is the goal itself.</summary>
    public FactLiteral? Suspect =>
        links[^1].Need is { } closing && !needs.Contains(closing) ? closing
        : needs is [_, .., var last] ? last
        : null;

    private PlanningTask Task => known.Task;

    /// <summary>Why the last need is never met, if no link says that.</summary>
    private string? Ending
    {
        get
        {
            if (needs is not [.., var last])
                return null;
            if (Achievers.WhyLacking(known, last) is { } why)
                return patterns[^1] == last ? why : $"{NoneLike(patterns[^1..])}, and no action adds this one";
            if (links.Count == needs.Count || links[^1].Need is not { } closing)
                return null;
            var circle = patterns[patterns.FindIndex(pattern => Matches(pattern, closing))..];
            return Task.Domain.Derived.Contains(last.Fact.Predicate) || !circle.TrueForAll(each => each.IsPositive)
                    ? "whatever could bring that about is itself ruled out"
                : circle is [var only] && only == closing
                    ? $"it is not in :init, and {Words.Quote(links[^1].Schema.Spelling)} needs it in order to add it"
                : $"{NoneLike(circle)}, and no action can add the first";
        }
    }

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
        var goal = links[0];
        yield return ReasonOf(ReasonKind.Conflict, goal.Describe(known), goal, Task.Definition.Source);
        foreach (var (link, need) in links.Skip(1).Zip(needs))
        {
            string text = $"{Achievers.Describe(Task, link.Schema, need)}, but {link.Describe(known)}";
            yield return ReasonOf(ReasonKind.Chain, text, link, Task.Domain.Definition.Source);
        }
        if (Ending is { } ending)
            yield return new(ReasonKind.Chain, 0, $"so it comes down to {needs[^1].Spell(Task)}: {ending}")
            {
                Place = Task.Definition.Source.PlaceOf(Task.InitOffset),
            };
    }

    private static CausalChain? FromNeverTrue(Possibilities known)
    {
        var goal = known.Task.Goal;
        var blocker = Blocker.FindAll(known, goal, goal.Applicable, goal.Bind([])).FirstOrDefault();
        return blocker is { Mutex: [] } ? new(known, blocker, blocker.Need) : null;
    }

    /// <summary>
    /// With one of two goals true, the other is followed back. That is worth telling only if it ends at something that
    /// is used up.
    /// </summary>
    private static CausalChain? FromMutex(Possibilities known)
    {
        if (known.GoalMutex is not var (one, other))
            return null;
        var task = known.Task;
        var blocker = Blocker.OfMutex(task, task.Goal, "the goal", [one, other], task.Goal.Offset);
        return new[] { (Need: one, Given: other), (Need: other, Given: one) }
            .Select(pair => new CausalChain(known.Where(pair.Given), blocker, pair.Need))
            .FirstOrDefault(chain => chain.EndsAtWhatIsUsedUp(), new CausalChain(known, blocker, first: null));
    }

    private bool EndsAtWhatIsUsedUp() => needs[^1].HoldsAtStart(Task) && !Achievers.Of(known, needs[^1]).Any();

    private Blocker? FindNearest(FactLiteral wanted)
    {
        return Achievers.Of(known, wanted)
            .SelectMany(each => Blocker.FindAll(known, each.Schema, each.Query, each.Binding))
            .MinBy(each => (IsStepBack(each), each.Distance.Static, ClosesCircle(each), each.Distance));

        bool ClosesCircle(Blocker blocker) => blocker.Need is { } need && IsRepeated(need);

        // On a map, the way back to the place before is always there, and explains nothing.
        bool IsStepBack(Blocker blocker) =>
            blocker.Need is { } need && need.Fact.Predicate == wanted.Fact.Predicate && needs.Contains(need);
    }

    private bool IsRepeated(FactLiteral need) => patterns.Exists(pattern => Matches(pattern, need));

    private static bool Matches(FactLiteral pattern, FactLiteral literal) =>
        pattern == Cut(literal, pattern.Fact.Arguments.Length);

    private static FactLiteral Cut(FactLiteral literal, int arguments) =>
        literal with { Fact = literal.Fact with { Arguments = literal.Fact.Arguments.Take(arguments).ToArray() } };

    private FactLiteral Generalize(FactLiteral need)
    {
        if (!need.IsPositive || known.Given is not null)
            return need;
        var facts = known.Facts.Having(need.Fact.Predicate, position: -1, 0);
        return Enumerable.Range(0, need.Fact.Arguments.Length)
            .Select(length => Cut(need, length))
            .FirstOrDefault(pattern => !facts.Any(fact => Matches(pattern, new(fact, IsPositive: true))), need);
    }

    private string NoneLike(List<FactLiteral> some) =>
        $":init has no fact like {Words.List(some.Select(each => SpellPattern(each.Fact)), "or")}";

    private string SpellPattern(Fact pattern)
    {
        var open = Enumerable.Repeat(" ?", Task.Predicates[pattern.Predicate].Arity - pattern.Arguments.Length);
        return $"{Task.Spell(pattern)[..^1]}{string.Concat(open)})";
    }

    private PlanReason ReasonOf(ReasonKind kind, string text, Blocker blocker, SourceText source)
    {
        FactLiteral?[] beside = blocker.Need is null ? [] : [blocker.Need, known.Given];
        return new(kind, 0, text)
        {
            Place = source.PlaceOf(blocker.Offset),
            Facts = [.. beside.OfType<FactLiteral>().Concat(blocker.Mutex).Select(each => each.Spell(Task))],
        };
    }
}
