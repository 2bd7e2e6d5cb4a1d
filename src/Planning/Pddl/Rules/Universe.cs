using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl.Rules;

/// <summary>An action with an object in each parameter's slot.</summary>
internal readonly record struct GroundAction(PddlAction Action, int[] Binding);

/// <summary>What an action does to a state.</summary>
internal sealed record Change(List<Fact> Deleted, List<Fact> Added)
{
    public bool LeavesTrue(Fact fact, HashSet<Fact> before) =>
        Added.Contains(fact) || (before.Contains(fact) && !Deleted.Contains(fact));

    public HashSet<Fact> ApplyTo(HashSet<Fact> state)
    {
        foreach (var fact in Deleted)
            state.Remove(fact);
        foreach (var fact in Added)
            state.Add(fact);
        return state;
    }
}

/// <summary>
/// PDDL's own semantics, for a domain and some objects; it knows nothing of blocks. A state is the set of true facts
/// of the predicates that change.
/// </summary>
internal sealed class Universe
{
    private readonly HashSet<Fact> staticFacts;
    private readonly HashSet<string>[] typesOf;
    private readonly bool[] isFluent;

    public Universe(Domain domain, IReadOnlyList<TypedName> objects, HashSet<Fact> staticFacts)
    {
        (Domain, Objects, this.staticFacts) = (domain, objects, staticFacts);
        var closures = objects
            .Select(each => each.Types)
            .Distinct()
            .ToDictionary(types => types, domain.WithSupertypes);
        typesOf = [.. objects.Select(each => closures[each.Types])];
        isFluent = [.. domain.Predicates.Select((_, predicate) => domain.Fluents.Contains(predicate))];
    }

    public Domain Domain { get; }

    public IReadOnlyList<TypedName> Objects { get; }

    public static Fact Ground(Atom atom, int[] binding) =>
        new(atom.Predicate, Argument(atom, 0, binding), Argument(atom, 1, binding), Argument(atom, 2, binding));

    public bool Fits(int @object, Variable variable)
    {
        foreach (string type in variable.Types)
        {
            if (typesOf[@object].Contains(type))
                return true;
        }
        return false;
    }

    /// <summary>An action with every way to fill its parameters from the given objects.</summary>
    public IEnumerable<GroundAction> Groundings(PddlAction action, IEnumerable<int> objects) =>
        Bindings(action.Parameters, new int[action.Variables.Length], objects)
            .Select(binding => new GroundAction(action, [.. binding]));

    public bool IsTrue(Fact fact, HashSet<Fact> state) =>
        (isFluent[fact.Predicate] ? state : staticFacts).Contains(fact);

    /// <summary>The first precondition that fails, or null if the action applies.</summary>
    public Condition? FindFailure(GroundAction ground, HashSet<Fact> state) =>
        FindFailure(ground.Action.Preconditions, ground.Binding, state);

    public Change ChangeOf(GroundAction ground, HashSet<Fact> state)
    {
        var change = new Change([], []);
        foreach (var effect in ground.Action.Effects)
        {
            if (effect.Variables is [])
                Note(effect);
            else
                foreach (int[] _ in Bindings(effect.Variables, ground.Binding, Enumerable.Range(0, Objects.Count)))
                    Note(effect);
        }
        return change;

        void Note(Effect effect)
        {
            if (Holds(effect.Condition, ground.Binding, state))
                (effect.IsAdded ? change.Added : change.Deleted).Add(Ground(effect.Atom, ground.Binding));
        }
    }

    public string Spell(Fact fact) => Spell(Domain.Predicates[fact.Predicate].Name, fact.Arguments);

    public string Spell(GroundAction ground) =>
        Spell(ground.Action.Name, ground.Binding.Take(ground.Action.Parameters.Length));

    public static int ValueOf(Term term, int[] binding) => term.IsVariable ? binding[term.Index] : term.Index;

    private static int Argument(Atom atom, int index, int[] binding) =>
        index < atom.Terms.Length ? ValueOf(atom.Terms[index], binding) : Fact.None;

    private string Spell(string head, IEnumerable<int> objects) =>
        $"({string.Join(' ', objects.Select(each => Objects[each].Name).Prepend(head))})";

    /// <summary>Writes each choice of objects into the one binding in turn.</summary>
    private IEnumerable<int[]> Bindings(Variable[] variables, int[] binding, IEnumerable<int> objects)
    {
        if (variables is not [var first, .. var rest])
        {
            yield return binding;
            yield break;
        }
        foreach (int each in objects.Where(each => Fits(each, first)))
        {
            binding[first.Slot] = each;
            foreach (int[] filled in Bindings(rest, binding, objects))
                yield return filled;
        }
    }

    private Condition? FindFailure(Condition[] conditions, int[] binding, HashSet<Fact> state)
    {
        foreach (var condition in conditions)
        {
            if (!Holds(condition, binding, state))
                return condition;
        }
        return null;
    }

    private bool Holds(Condition condition, int[] binding, HashSet<Fact> state) =>
        condition switch
        {
            Atom atom => IsTrue(Ground(atom, binding), state),
            Same same => ValueOf(same.Left, binding) == ValueOf(same.Right, binding),
            Negation negation => !Holds(negation.Operand, binding, state),
            Conjunction conjunction => FindFailure(conjunction.Operands, binding, state) is null,
            _ => HoldsForAll((ForAll)condition, binding, state),
        };

    private bool HoldsForAll(ForAll all, int[] binding, HashSet<Fact> state) =>
        Bindings([all.Variable], binding, Enumerable.Range(0, Objects.Count)).All(_ => Holds(all.Body, binding, state));
}
