using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>A domain as it is written, with no meaning given to any of its words.</summary>
internal sealed class Domain(Definition definition, TypeHierarchy types)
{
    public Definition Definition => definition;

    public TypeHierarchy Types => types;

    public List<TypedName> Constants { get; } = [];

    public Signature Predicates { get; private init; } = new("predicate");

    public Signature Functions { get; private init; } = new("function");

    /// <summary>The objects that schemas name. They are the first objects of every task, in this order.</summary>
    public OrderedDictionary<string, Expression> NamedObjects { get; } = [];

    public List<Schema> Actions { get; } = [];

    /// <summary>By name in lower case. Several may share one.</summary>
    public ILookup<string, Schema> ActionsByName => field ??= Actions.ToLookup(action => action.Name);

    /// <summary>By predicate, the actions that may add it and those that may delete it.</summary>
    public ILookup<(int Predicate, bool IsPositive), Schema> Changers =>
        field ??= Actions.SelectMany(action => action.Effects, (action, effect) => (effect.Atom, action))
            .ToLookup(each => (each.Atom.Predicate, each.Atom.IsPositive), each => each.action);

    /// <summary>The axioms in layers: a layer reads its own predicates only positively, and no later layer's.</summary>
    public List<Schema[]> Strata { get; } = [];

    /// <summary>By the predicate that they define.</summary>
    public ILookup<int, Schema> AxiomsFor =>
        field ??= Strata.SelectMany(axioms => axioms).ToLookup(axiom => axiom.Effects[0].Atom.Predicate);

    /// <summary>The predicates that some action changes.</summary>
    public HashSet<int> Fluents { get; } = [];

    /// <summary>The predicates that axioms define.</summary>
    public HashSet<int> Derived { get; } = [];

    /// <summary>What the reader noted on the way.</summary>
    public Remarks Remarks { get; } = new();

    /// <summary>The predicates that some precondition depends on.</summary>
    public IReadOnlySet<int> PredicatesRead => field ??= FindPredicatesRead(Actions);

    public bool IsStatic(int predicate) => !Fluents.Contains(predicate) && !Derived.Contains(predicate);

    /// <summary>A domain with other actions, for tasks that are already read.</summary>
    public Domain WithActions(IEnumerable<Schema> actions)
    {
        var other = new Domain(definition, types) { Predicates = Predicates, Functions = Functions };
        other.Actions.AddRange(actions);
        other.Fluents.UnionWith(other.Actions.SelectMany(each => each.Effects, (_, effect) => effect.Atom.Predicate));
        other.Strata.AddRange(Strata);
        other.Derived.UnionWith(Derived);
        return other;
    }

    /// <summary>Those and the ones that a goal depends on. Nearly always that is the very same set.</summary>
    public IReadOnlySet<int> PredicatesReadWith(Schema goal) =>
        Array.TrueForAll(goal.Conjuncts, part => part is Atom atom && PredicatesRead.Contains(atom.Predicate))
            ? PredicatesRead
            : FindPredicatesRead(Actions.Append(goal));

    private HashSet<int> FindPredicatesRead(IEnumerable<Schema> readers)
    {
        var conditions = Actions
            .SelectMany(action => action.Effects, (_, effect) => (effect.Atom.Predicate, effect.When.Conjuncts))
            .Concat(
                from axiom in Strata.SelectMany(axioms => axioms)
                select (axiom.Effects[0].Atom.Predicate, axiom.Conjuncts)
            )
            .ToLookup(each => each.Predicate, each => each.Conjuncts);
        HashSet<int> read = [];
        Queue<Condition[]> open = new(readers.Select(schema => schema.Conjuncts));
        while (open.TryDequeue(out var parts))
        {
            var predicates = parts.SelectMany(part => part.Atoms).Select(atom => atom.Predicate);
            foreach (var condition in predicates.Where(read.Add).SelectMany(predicate => conditions[predicate]))
                open.Enqueue(condition);
        }
        return read;
    }
}
