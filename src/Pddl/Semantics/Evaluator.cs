namespace BlocksPlanner.Pddl.Semantics;

/// <summary>Says whether conditions hold of a set of facts, and finds the answers to queries.</summary>
internal class Evaluator(Universe objects, FactSet facts, WorkLimit work)
{
    public virtual bool Holds(Condition condition, int[] binding) =>
        condition switch
        {
            Atom atom => facts.Contains(atom.Ground(binding)) == atom.IsPositive,
            Equality equality => equality.HoldsFor(binding),
            Junction { IsConjunction: true } all => AllHold(all.Operands, binding),
            Junction any => AnyHolds(any.Operands, binding),
            Exists exists => Find(exists.Query, binding, static () => true) == exists.IsPositive,
            _ => throw new ArgumentOutOfRangeException(nameof(condition)),
        };

    public bool AllHold(Condition[] conditions, int[] binding)
    {
        foreach (var condition in conditions)
        {
            if (!Holds(condition, binding))
                return false;
        }
        return true;
    }

    /// <summary>Writes each answer into the binding in turn. The facts must not change meanwhile.</summary>
    public void ForEach(Query query, int[] binding, Action visit) =>
        Find(query, binding, () =>
        {
            visit();
            return false;
        });

    /// <summary>The same, up to the first answer that is accepted; it stays in the binding.</summary>
    public bool Find(Query query, int[] binding, Func<bool> accept) => Continue(query.Steps, 0, binding, accept);

    /// <summary>Binds variables so that an atom is the given fact, if their types and its other terms allow.</summary>
    public bool Unify(Atom atom, Fact fact, Variable[] variables, int[] binding)
    {
        foreach (var variable in variables)
        {
            int position = Array.IndexOf(atom.Terms, new Term(IsVariable: true, variable.Slot));
            if (!objects.Fits(binding[variable.Slot] = fact.Arguments[position], variable))
                return false;
        }
        for (int position = 0; position < atom.Terms.Length; position++)
        {
            if (atom.Terms[position].ValueIn(binding) != fact.Arguments[position])
                return false;
        }
        return true;
    }

    /// <summary>Whether the set has the true facts of a predicate.</summary>
    protected virtual bool IsListed(int predicate) => true;

    private bool AnyHolds(Condition[] conditions, int[] binding) => conditions.Any(each => Holds(each, binding));

    /// <summary>Goes on from a step whose variables have just been bound.</summary>
    private bool Continue(Query.Step[] steps, int index, int[] binding, Func<bool> accept)
    {
        work.Spend(1 + steps[index].Tests.Length);
        if (!AllHold(steps[index].Tests, binding))
            return false;
        if (++index == steps.Length)
            return accept();

        var (source, key, binds, _) = steps[index];
        if (source is null || !IsListed(source.Predicate))
            return TryAll(0);
        foreach (var fact in facts.Having(source.Predicate, key, key < 0 ? 0 : source.Terms[key].ValueIn(binding)))
        {
            work.Spend();
            if (Unify(source, fact, binds, binding) && Continue(steps, index, binding, accept))
                return true;
        }
        return false;

        bool TryAll(int bound)
        {
            if (bound == binds.Length)
                return (source is null || Holds(source, binding)) && Continue(steps, index, binding, accept);
            foreach (int each in objects.RangeOf(binds[bound]))
            {
                binding[binds[bound].Slot] = each;
                if (TryAll(bound + 1))
                    return true;
            }
            return false;
        }
    }
}
