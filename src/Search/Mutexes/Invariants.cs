using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Search.Mutexes;

/// <summary>
/// Literals of which at most one is true in any reachable state; exactly one, if the group is exhaustive.
/// </summary>
internal sealed record MutexGroup(AtomLiteral[] Literals, bool IsExhaustive);

/// <summary>
/// What holds in every reachable state. Mutexes, the pairs of literals that are never true together, come in cliques,
/// which take a linear number of clauses. A task that is too large for the fixpoint goes without.
/// </summary>
internal sealed class Invariants
{
    /// <summary>The table of pairs takes atoms²/2 bytes. The work is in words of it, a few seconds' worth.</summary>
    private const long MostAtoms = 12_000, MostWork = 3_000_000_000;

    private readonly GroundTask task;
    private readonly H2Mutexes? pairs;

    public Invariants(GroundTask task, CancellationToken cancellation)
    {
        this.task = task;
        try
        {
            pairs =
                task.Atoms.Length > MostAtoms ? null : new H2Mutexes(task, new WorkLimit(MostWork, cancellation));
        }
        catch (WorkLimitException)
        {
            return;
        }
        if (pairs is null)
            return;
        NeverTrue =
        [
            .. Enumerable.Range(0, 2 * task.Atoms.Length).Select(code => new AtomLiteral(code)).Where(IsNeverTrue),
        ];
        var undoers = task
            .EachAction.Where(action => FindConflict(action.Precondition) is null)
            .SelectMany(action => action.Effects, (action, effect) => (Undone: !effect.Literal, Action: action))
            .ToLookup(each => each.Undone, each => each.Action);
        ulong[] initial = task.InitialState();
        Groups = [.. CoverByCliques(pairs, cancellation).Select(each => new MutexGroup(each, IsExhaustive(each)))];

        // One is true at the start, and an action that may make one false is sure to make another true.
        bool IsExhaustive(AtomLiteral[] group) =>
            group.Any(literal => literal.HoldsIn(initial))
            && group.ToHashSet() is var members
            && group
                .SelectMany(literal => undoers[literal])
                .All(action =>
                    action.Effects.Any(effect =>
                        effect.Condition == GroundCondition.True && members.Contains(effect.Literal)
                    )
                );
    }

    public AtomLiteral[] NeverTrue { get; } = [];

    public MutexGroup[] Groups { get; } = [];

    /// <summary>
    /// The same mutexes in fewer clauses. Cliques may overlap so much that one adds only a few pairs, and then those
    /// stand in for it.
    /// </summary>
    public IEnumerable<MutexGroup> ThinGroups()
    {
        const int ClausesPerMember = 4;
        int count = 2 * task.Atoms.Length;
        Dictionary<int, BitSet> covered = [];
        foreach (var group in Groups.OrderByDescending(group => (group.IsExhaustive, group.Literals.Length)))
        {
            task.Cancellation.Polled().ThrowIfCancellationRequested();
            int[] codes = Array.ConvertAll(group.Literals, literal => literal.Code);
            var members = BitSet.Of(count, codes);
            var fresh = Array.ConvertAll(codes, code => covered.TryGetValue(code, out var old) ? members - old : members);
            bool isWorthIt = group.IsExhaustive || fresh.Sum(set => set.Count) / 2 > ClausesPerMember * codes.Length;
            if (isWorthIt)
                yield return group;
            foreach (var (code, others) in codes.Zip(fresh))
            {
                foreach (int other in isWorthIt ? [] : others.ToArray().Where(other => other > code))
                    yield return new([new(code), new(other)], IsExhaustive: false);
                (covered.TryGetValue(code, out var old) ? old : covered[code] = new(count)).UnionWith(members);
            }
        }
    }

    /// <summary>
    /// Two literals of a condition that are never true together, or one twice if it is never true; or null.
    /// </summary>
    public (AtomLiteral, AtomLiteral)? FindConflict(GroundCondition condition)
    {
        if (pairs is null)
            return null;
        var literals = Array.FindAll(condition.Literals, literal => !task.IsDerived(literal.Atom));
        if (Array.FindIndex(literals, IsNeverTrue) is >= 0 and int alone)
            return (literals[alone], literals[alone]);
        foreach (var (index, first) in literals.Index())
        {
            foreach (var second in literals.AsSpan(index + 1))
            {
                if (!pairs.PartnersOf(first.Code).Contains(second.Code))
                    return (first, second);
            }
        }
        return null;
    }

    /// <summary>False only if the <see cref="Groups"/> or plain logic keep two literals apart.</summary>
    public bool MayBothHold(AtomLiteral first, AtomLiteral second) =>
        first != !second
        && (pairs is null
            || pairs.PartnersOf(first.Code).Contains(second.Code)
            || !pairs.Possible.Contains(first.Code)
            || !pairs.Possible.Contains(second.Code));

    /// <summary>
    /// Why there is no plan, where grounding or the invariants show that without any step; else null.
    /// </summary>
    public Impossibility? FindImpossibility()
    {
        if (task.UnreachableGoal is { } part)
            return new(
                $"the goal needs {Words.Printable(Words.Shorten(part, 200))}, and no actions can bring that about"
            );
        if (task.Goal == GroundCondition.False)
            return new("the goal contradicts itself");
        if (FindConflict(task.Goal) is not var (first, second))
            return null;
        return first == second
            ? new($"the goal needs {Spell(first)}, and no actions can bring that about")
            : new($"the goal needs {Spell(first)} and {Spell(second)}, which are never true together");

        string Spell(AtomLiteral literal) =>
            task.Lifted.Spell(task.Atoms[literal.Atom]) is var atom && literal.IsPositive ? atom : $"(not {atom})";
    }

    public bool IsNeverTrue(AtomLiteral literal) =>
        pairs?.Possible.Contains(literal.Code) == false && !task.IsDerived(literal.Atom);

    /// <summary>
    /// Grows a maximal clique from each mutex that no clique has yet, and prefers such mutexes on the way.
    /// </summary>
    private IEnumerable<AtomLiteral[]> CoverByCliques(H2Mutexes known, CancellationToken cancellation)
    {
        BitSet[] mutexes = [.. Enumerable.Range(0, 2 * task.Atoms.Length).Select(MutexesOf)];
        BitSet[] uncovered = [.. mutexes.Select(set => set.Clone())];
        for (int code = 0; code < mutexes.Length; code++)
        {
            while (uncovered[code].First() is >= 0 and int next)
            {
                cancellation.Polled().ThrowIfCancellationRequested();
                List<int> clique = [code];
                for (var candidates = mutexes[code].Clone(); next >= 0;)
                {
                    clique.Add(next);
                    candidates.IntersectWith(mutexes[next]);
                    next = (candidates & uncovered[code]).First() is >= 0 and int wanted ? wanted : candidates.First();
                }
                var members = BitSet.Of(mutexes.Length, clique);
                clique.ForEach(member => uncovered[member].ExceptWith(members));
                yield return [.. clique.Order().Select(member => new AtomLiteral(member))];
            }
        }

        BitSet MutexesOf(int code)
        {
            var set = known.Possible.Contains(code)
                ? known.Possible - known.PartnersOf(code)
                : new(2 * task.Atoms.Length);
            set.Remove(code ^ 1);
            return set;
        }
    }
}
