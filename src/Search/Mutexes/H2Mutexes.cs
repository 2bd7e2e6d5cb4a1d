using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Search.Mutexes;

/// <summary>
/// Which two literals may be true together in a reachable state: the fixpoint of Rintanen (2008), held as its
/// complement. It starts from the pairs of the initial state, and adds those that an action could bring about from
/// pairs that are known. By induction over a plan, a pair that is never added is never true. Derived atoms take no
/// part.
/// </summary>
internal sealed class H2Mutexes
{
    private readonly GroundTask task;
    private readonly WorkLimit work;
    private readonly BitSet[] partners;
    private readonly BitSet possible, before, after, fresh;
    private bool hasGrown = true;

    /// <exception cref="WorkLimitException">The fixpoint was not reached, and so nothing is known.</exception>
    public H2Mutexes(GroundTask task, WorkLimit work)
    {
        (this.task, this.work) = (task, work);
        int count = 2 * task.Atoms.Length;
        ulong[] initial = task.InitialState();
        possible = BitSet.Of(
            count,
            Enumerable
                .Range(0, count)
                .Where(code => !task.IsDerived(code / 2) && new AtomLiteral(code).HoldsIn(initial))
        );
        partners =
        [
            .. Enumerable.Range(0, count).Select(code => possible.Contains(code) ? possible.Clone() : new(count)),
        ];
        (before, after, fresh) = (new(count), new(count), new(count));
        var actions = task.EachAction.Select(action => (action, Basic(action.Precondition))).ToArray();
        while (hasGrown)
        {
            hasGrown = false;
            foreach (var (action, precondition) in actions)
                Apply(action, precondition);
        }
    }

    /// <summary>The codes of the literals that may be true at all.</summary>
    public BitSet Possible => possible;

    public BitSet PartnersOf(int code) => partners[code];

    private AtomLiteral[] Basic(GroundCondition condition) =>
        Array.FindAll(condition.Literals, each => !task.IsDerived(each.Atom));

    private void Apply(GroundAction action, AtomLiteral[] precondition)
    {
        bool isApplicable = Assume(precondition);
        if (isApplicable && action.Effects.Any(effect => effect.Condition == GroundCondition.True))
        {
            FindLiteralsAfter(action);
            foreach (var effect in action.Effects.Where(effect => effect.Condition == GroundCondition.True))
                Pair(effect.Literal);
        }
        foreach (var effect in action.Effects.Where(effect => isApplicable && effect.Condition != GroundCondition.True))
        {
            AtomLiteral[] known = [.. precondition, .. Basic(effect.Condition)];
            if (!Assume(known))
                continue;
            FindLiteralsAfter(action);
            Pair(effect.Literal);
        }
    }

    /// <summary>
    /// Leaves in <c>before</c> what may be true beside some literals. False if they cannot all be true.
    /// </summary>
    private bool Assume(AtomLiteral[] known)
    {
        work.Spend((1 + known.Length) * (1 + (partners.Length / 64)));
        before.CopyFrom(possible);
        foreach (var literal in known)
        {
            if (!before.Contains(literal.Code))
                return false;
            before.IntersectWith(partners[literal.Code]);
        }
        return true;
    }

    /// <summary>Leaves in <c>after</c> what may stay true through the action, and what it may make true.</summary>
    private void FindLiteralsAfter(GroundAction action)
    {
        work.Spend(10 * action.Effects.Length);
        after.CopyFrom(before);
        foreach (var (condition, literal) in action.Effects)
        {
            if (IsSureToUndo(condition, !literal))
                after.Remove((!literal).Code);
        }
        foreach (var (condition, literal) in action.Effects)
        {
            if (Array.TrueForAll(condition.Literals, each => before.Contains(each.Code) || task.IsDerived(each.Atom)))
                after.Add(literal.Code);
        }
    }

    /// <summary>Whether an effect's condition must hold wherever the literal that it undoes is true.</summary>
    private bool IsSureToUndo(GroundCondition condition, AtomLiteral undone) =>
        condition == GroundCondition.True
        || (
            Array.TrueForAll(
                condition.Literals,
                each =>
                    !task.IsDerived(each.Atom)
                    && !(before.Contains((!each).Code) && partners[undone.Code].Contains((!each).Code))
            )
            && Array.TrueForAll(
                condition.Disjunctions,
                alternatives => alternatives.Any(alternative => IsSureToUndo(alternative, undone))
            )
        );

    private void Pair(AtomLiteral effect)
    {
        work.Spend(3 * (1 + (partners.Length / 64)));
        fresh.CopyFrom(after);
        fresh.Remove((!effect).Code);
        foreach (int other in fresh.ExceptWith(partners[effect.Code]))
        {
            partners[effect.Code].Add(other);
            partners[other].Add(effect.Code);
            possible.Add(effect.Code);
            hasGrown = true;
        }
    }
}
