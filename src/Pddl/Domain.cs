using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>A domain as it is written, with no meaning given to any of its words.</summary>
internal sealed class Domain(Definition definition, TypeHierarchy types)
{
    public Definition Definition => definition;

    public TypeHierarchy Types => types;

    public List<TypedName> Constants { get; } = [];

    public Signature Predicates { get; } = new("predicate");

    public Signature Functions { get; } = new("function");

    /// <summary>The objects that schemas name. They are the first objects of every task, in this order.</summary>
    public OrderedDictionary<string, Expression> NamedObjects { get; } = [];

    public List<Schema> Actions { get; } = [];

    /// <summary>By name in lower case. Several may share one.</summary>
    public ILookup<string, Schema> ActionsByName => field ??= Actions.ToLookup(action => action.Name);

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

    public bool IsStatic(int predicate) => !Fluents.Contains(predicate) && !Derived.Contains(predicate);
}
