namespace BlocksPlanner.Planning.Pddl.Syntax;

/// <summary>An argument: one of an action's variables, or one of the objects that the domain's actions name.</summary>
internal readonly record struct Term(bool IsVariable, int Index);

/// <summary>A parameter or a quantified variable, and its slot in a binding.</summary>
internal sealed record Variable(int Slot, string[] Types);

internal abstract record Condition;

internal sealed record Atom(int Predicate, Term[] Terms) : Condition;

internal sealed record Same(Term Left, Term Right) : Condition;

internal sealed record Negation(Condition Operand) : Condition;

internal sealed record Conjunction(Condition[] Operands) : Condition;

/// <summary>With negation and conjunction, this also spells <c>exists</c>, <c>or</c> and <c>imply</c>.</summary>
internal sealed record ForAll(Variable Variable, Condition Body) : Condition;

/// <summary>For all values of the variables, when the condition holds, the atom becomes true or false.</summary>
internal sealed record Effect(Variable[] Variables, Condition Condition, Atom Atom, bool IsAdded);

/// <param name="Name">As plans spell it.</param>
/// <param name="Parameters">They take the first slots of a binding.</param>
/// <param name="Variables">The parameters, and then every quantified variable.</param>
/// <param name="Preconditions">All must hold.</param>
/// <param name="Effects">Deletions take place before additions.</param>
/// <param name="Atoms">Every atom that it reads or writes.</param>
internal sealed record PddlAction(
    string Name,
    Variable[] Parameters,
    Variable[] Variables,
    Condition[] Preconditions,
    Effect[] Effects,
    Atom[] Atoms
);

internal sealed record Predicate(string Name, int Arity);

/// <summary>A domain as it is written, with no meaning given to any of its words.</summary>
internal sealed class Domain(Definition definition)
{
    public Definition Definition => definition;

    public List<TypedName> Types { get; init; } = [];

    public List<TypedName> Constants { get; init; } = [];

    public List<Predicate> Predicates { get; } = [];

    /// <summary>The objects that actions name. They are the first objects of any universe, in this order.</summary>
    public List<string> NamedObjects { get; } = [];

    public List<PddlAction> Actions { get; } = [];

    /// <summary>The predicates that some action changes. The others are static.</summary>
    public HashSet<int> Fluents { get; } = [];

    public int FindPredicate(string? name) => Predicates.FindIndex(predicate => predicate.Name == name);

    /// <summary>The given types, and all that they are subtypes of.</summary>
    public HashSet<string> WithSupertypes(IEnumerable<string> types)
    {
        HashSet<string> all = [Definition.AnyType];
        for (Queue<string> queue = new(types); queue.TryDequeue(out string? type);)
        {
            if (!all.Add(type))
                continue;
            foreach (
                string parent in Types.Where(declared => declared.Name == type).SelectMany(declared => declared.Types)
            )
                queue.Enqueue(parent);
        }
        return all;
    }

    public InputException NotBlocksWorld(string reason) =>
        definition.Source.ErrorAt(
            definition.Offset,
            $"unsupported: domain {Words.Quote(definition.Name)} is not the blocks world: {reason}"
        );
}
