using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>A predicate or a function: its name as the user spelt it, and how many arguments it takes.</summary>
internal sealed record Symbol(string Spelling, int Arity)
{
    /// <summary>Whether it is a function whose values are declared to be objects, and not numbers.</summary>
    public bool IsObjectFluent { get; init; }

    /// <summary>As they are declared; none if it is never declared.</summary>
    public TypedName[] Parameters { get; init; } = [];

    /// <summary>Where the domain declares it, if it does.</summary>
    public int? Offset { get; init; }
}

/// <summary>The predicates, or the functions, numbered in the order in which they are declared.</summary>
internal sealed class Signature(string kind)
{
    private readonly OrderedDictionary<string, Symbol> symbols = [];

    public string Kind => kind;

    public int Count => symbols.Count;

    public IEnumerable<string> Names => symbols.Keys;

    public Symbol this[int number]
    {
        get => symbols.GetAt(number).Value;
        set => symbols.SetAt(number, value);
    }

    /// <summary>The number of a name in lower case, or −1.</summary>
    public int Find(string name) => symbols.IndexOf(name);

    public int Add(string name, Symbol symbol)
    {
        symbols.Add(name, symbol);
        return symbols.Count - 1;
    }

    /// <summary>A problem may use names that its domain lacks, and other problems must not see them.</summary>
    public Signature Copy()
    {
        var copy = new Signature(kind);
        foreach (var (name, symbol) in symbols)
            copy.Add(name, symbol);
        return copy;
    }
}
