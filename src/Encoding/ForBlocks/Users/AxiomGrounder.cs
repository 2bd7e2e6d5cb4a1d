using System.Runtime.InteropServices;
using BlocksPlanner.Logic;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// Turns one axiom into the clauses that it is on paper. Negations are pushed in, and a disjunction is distributed over
/// one conjunction. Only where it holds several does each get a helper variable that implies it (Tseitin's conversion,
/// in the one direction that Plaisted and Greenbaum keep).
/// </summary>
internal sealed class AxiomGrounder(Template template, IndexedFormula formula, Bindings bindings)
{
    /// <summary>The parts of an OR that are known so far.</summary>
    private sealed class Disjunction
    {
        public List<Literal> Literals { get; } = [];

        /// <summary>Each has two or more clauses.</summary>
        public List<Cnf> Conjunctions { get; } = [];

        public bool IsTrue { get; set; }
    }

    private readonly Cnf all = new();
    private readonly List<Literal> clause = [];
    private readonly HashSet<Literal> seen = [];

    public Cnf Ground()
    {
        Add(formula.Nodes.Length - 1, value: true, all);
        return all;
    }

    /// <summary>Writes clauses that say that a node has a value.</summary>
    private void Add(int node, bool value, Cnf clauses)
    {
        var (symbol, left, right) = formula.Nodes[node];
        switch (symbol, value)
        {
            case (Symbol.Not, _):
                Add(left, !value, clauses);
                break;
            case (Symbol.And, true) or (Symbol.Or, false):
                Add(left, value, clauses);
                Add(right, value, clauses);
                break;
            case (Symbol.Implies, false):
                Add(left, value: true, clauses);
                Add(right, value: false, clauses);
                break;
            case (Symbol.Iff or Symbol.Xor, _):
                bool areSame = value == (symbol == Symbol.Iff);
                Write(Collect(right, areSame, Collect(left, value: false, new())), clauses);
                Write(Collect(right, !areSame, Collect(left, value: true, new())), clauses);
                break;
            case (Symbol.ForAll, true) or (Symbol.Exists, false):
                AddEach(node, value, clauses);
                break;
            case (Symbol.AtMostOne or Symbol.ExactlyOne, true):
                if (symbol == Symbol.ExactlyOne)
                    Write(CollectEach(node, value: true, new()), clauses);
                AddAtMostOne(node, clauses);
                break;
            default:
                Write(Collect(node, value, new()), clauses);
                break;
        }
    }

    /// <summary>Adds to a disjunction that a node has a value, and returns that.</summary>
    private Disjunction Collect(int node, bool value, Disjunction any)
    {
        var (symbol, left, right) = formula.Nodes[node];
        return (symbol, value) switch
        {
            _ when any.IsTrue => any,
            (Symbol.True or Symbol.False, _) => Include(value == (symbol == Symbol.True), any),
            (Symbol.Variable, _) => CollectAtom(formula.Atoms[left], value, any),
            (Symbol.Not, _) => Collect(left, !value, any),
            (Symbol.And, false) or (Symbol.Or, true) => Collect(right, value, Collect(left, value, any)),
            (Symbol.Implies, true) => Collect(right, value: true, Collect(left, value: false, any)),
            (Symbol.ForAll, false) or (Symbol.Exists, true) => CollectEach(node, value, any),
            (Symbol.AtMostOne, false) => CollectTwo(node, any),
            (Symbol.ExactlyOne, false) => CollectTwo(node, Include(AddEach(node, value: false, new()), any)),
            _ => Include(ClausesOf(node, value), any),
        };
    }

    private Cnf ClausesOf(int node, bool value)
    {
        var clauses = new Cnf();
        Add(node, value, clauses);
        return clauses;
    }

    private Cnf AddEach(int quantifier, bool value, Cnf clauses)
    {
        bindings.ForEach(quantifier, () => Add(formula.Nodes[quantifier].Right, value, clauses));
        return clauses;
    }

    private Disjunction CollectEach(int quantifier, bool value, Disjunction any)
    {
        bindings.ForEach(quantifier, () => Collect(formula.Nodes[quantifier].Right, value, any));
        return any;
    }

    private List<Cnf> InstancesOf(int quantifier, bool value)
    {
        List<Cnf> instances = [];
        bindings.ForEach(quantifier, () => instances.Add(ClausesOf(formula.Nodes[quantifier].Right, value)));
        return instances;
    }

    /// <summary>Of each two instances, one is false.</summary>
    private void AddAtMostOne(int quantifier, Cnf clauses)
    {
        var denials = InstancesOf(quantifier, value: false)
            .Select(denial => Include(denial, new()))
            .Where(denial => !denial.IsTrue)
            .Select(denial => (Literal[])[.. denial.Literals, .. denial.Conjunctions.Select(Name)])
            .ToList();
        for (int first = 0; first < denials.Count; first++)
        {
            bindings.Cancellation.ThrowIfCancellationRequested();
            for (int second = first + 1; second < denials.Count; second++)
                WriteClause(denials[first], denials[second], clauses);
        }
    }

    /// <summary>Some two instances are both true.</summary>
    private Disjunction CollectTwo(int quantifier, Disjunction any)
    {
        var claims = InstancesOf(quantifier, value: true);
        for (int first = 0; first < claims.Count; first++)
        {
            bindings.Cancellation.ThrowIfCancellationRequested();
            foreach (var second in claims.Skip(first + 1))
                Include(Both(claims[first], second), any);
        }
        return any;
    }

    private Disjunction CollectAtom(Atom atom, bool value, Disjunction any)
    {
        if (atom.IsKnown)
            return Include(bindings.Holds(atom) == value, any);
        if (atom.Kind == AtomKind.On && bindings[atom.Slots[0]] is var block
            && (block.IsTable || block == bindings[atom.Slots[1]]))
            return Include(!value, any);
        any.Literals.Add(template.LiteralOf(atom, bindings).Is(value));
        return any;
    }

    private static Disjunction Include(bool constant, Disjunction any)
    {
        any.IsTrue |= constant;
        return any;
    }

    private static Disjunction Include(Cnf conjunction, Disjunction any)
    {
        for (int index = 0; index < conjunction.ClauseCount; index++)
        {
            if (conjunction[index].IsEmpty)
                return any;
        }
        if (conjunction.ClauseCount == 1)
            any.Literals.AddRange(conjunction[0]);
        else if (conjunction.ClauseCount > 1)
            any.Conjunctions.Add(conjunction);
        return Include(conjunction.ClauseCount == 0, any);
    }

    private void Write(Disjunction any, Cnf clauses)
    {
        if (any.IsTrue)
            return;
        if (any.Conjunctions is [var only])
            Distribute(CollectionsMarshal.AsSpan(any.Literals), only, clauses);
        else
            WriteClause(CollectionsMarshal.AsSpan(any.Literals), [.. any.Conjunctions.Select(Name)], clauses);
    }

    /// <summary>A new helper variable, which implies a conjunction.</summary>
    private Literal Name(Cnf conjunction)
    {
        var helper = template.NewHelper();
        Distribute([!helper], conjunction, all);
        return helper;
    }

    private Cnf Both(Cnf first, Cnf second) => Distribute([], second, Distribute([], first, new()));

    private Cnf Distribute(ReadOnlySpan<Literal> literals, Cnf conjunction, Cnf clauses)
    {
        for (int index = 0; index < conjunction.ClauseCount; index++)
            WriteClause(literals, conjunction[index], clauses);
        return clauses;
    }

    /// <summary>A literal stands once, and a clause that holds one with its negation is left out.</summary>
    private void WriteClause(ReadOnlySpan<Literal> first, ReadOnlySpan<Literal> second, Cnf clauses)
    {
        clause.Clear();
        bool isTautology = false;
        foreach (var literal in first)
            isTautology |= Take(literal);
        foreach (var literal in second)
            isTautology |= Take(literal);
        // Clearing the set would take as long as the longest clause, for every short one after it.
        foreach (var literal in clause)
            seen.Remove(literal);
        if (!isTautology)
            clauses.Add(CollectionsMarshal.AsSpan(clause));

        bool Take(Literal literal)
        {
            if (seen.Add(literal))
                clause.Add(literal);
            return seen.Contains(!literal);
        }
    }
}
