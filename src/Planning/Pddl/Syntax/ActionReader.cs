using System.Collections.Immutable;
using System.Globalization;
using BlocksPlanner.Planning.Input;
using Scope = System.Collections.Immutable.ImmutableDictionary<string, int>;

namespace BlocksPlanner.Planning.Pddl.Syntax;

/// <summary>
/// Reads one action: STRIPS, with negation, equality, disjunction, quantifiers and conditional effects.
/// </summary>
internal sealed class ActionReader(Domain domain)
{
    private static readonly Condition Always = new Conjunction([]);

    private readonly Definition definition = domain.Definition;
    private readonly List<Variable> variables = [];
    private readonly List<Atom> atoms = [];
    private readonly List<Effect> effects = [];

    /// <summary>What the action adds to <c>total-cost</c>.</summary>
    public double Cost { get; private set; }

    /// <summary>The predicate that an atom uses, which must be declared with as many arguments.</summary>
    public static int ResolvePredicate(Domain domain, Definition file, Expression atom)
    {
        string name = atom.Head
            ?? throw file.ErrorAt(atom, $"expected an atom such as (on a b), and found {Words.Quote(atom.ToString())}");
        int predicate = domain.FindPredicate(name), given = atom.Items.Length - 1;
        if (predicate < 0)
            throw file.ErrorAt(
                atom,
                $"the domain declares no predicate {Words.Quote(name)}"
                    + Spelling.Suggest(name, domain.Predicates.Select(known => known.Name))
            );
        if (domain.Predicates[predicate].Arity is var arity && arity != given)
            throw file.ErrorAt(atom, $"{Words.Quote(name)} takes {Words.Count(arity, "argument")}, not {given}");
        if (given > InputLimits.MaxArity)
            throw file.ErrorAt(
                atom,
                $"unsupported: {Words.Quote(name)} has {given} arguments, more than anything in the blocks world"
            );
        return atom.Items.FirstOrDefault(item => item.Word is null) is { } list
            ? throw file.ErrorAt(list, "expected a name, and found a list")
            : predicate;
    }

    public PddlAction Read(Expression section)
    {
        if (section.Items is not [_, { Word: { } name }, .. var rest])
            throw definition.ErrorAt(section, "an action needs a name");
        var parts = ReadParts(rest);
        var (scope, parameters) = Declare(
            parts.GetValueOrDefault(":parameters"),
            ImmutableDictionary<string, int>.Empty
        );
        Condition[] preconditions =
        [
            .. (parts.GetValueOrDefault(":precondition")?.Conjuncts() ?? []).Select(part => ReadCondition(part, scope)),
        ];
        if (parts.TryGetValue(":effect", out var effect))
            ReadEffects(effect, scope, [], Always);
        return new PddlAction(name, parameters, [.. variables], preconditions, [.. effects], [.. atoms]);
    }

    private Dictionary<string, Expression> ReadParts(Expression[] items)
    {
        string[] keys = [":parameters", ":precondition", ":effect"];
        Dictionary<string, Expression> parts = [];
        foreach (var pair in items.Chunk(2))
        {
            if (
                pair is not [{ Word: { } key }, { Word: null } value]
                || !keys.Contains(key)
                || !parts.TryAdd(key, value)
            )
                throw definition.ErrorAt(
                    pair[0],
                    $"expected {Words.List(keys, "or")}, once each and followed by a list"
                );
        }
        return parts;
    }

    private (Scope, Variable[]) Declare(Expression? list, Scope outer)
    {
        int first = variables.Count;
        var scope = outer;
        foreach (var (name, types, offset) in definition.ReadTypedNames(list?.Items ?? []))
        {
            if (name[0] != '?' || scope.GetValueOrDefault(name, -1) >= first)
                throw definition.Source.ErrorAt(
                    offset,
                    $"expected a new variable such as ?x, and found {Words.Quote(name)}"
                );
            scope = scope.SetItem(name, variables.Count);
            variables.Add(new Variable(variables.Count, types));
        }
        return (scope, [.. variables[first..]]);
    }

    private Condition ReadCondition(Expression expression, Scope scope)
    {
        switch (expression.Head, expression.Tail)
        {
            case (null, _) when expression is { Word: null, Items: [] }:
                return Always;
            case ("and", var operands):
                return new Conjunction([.. operands.Select(Read)]);
            case ("or", var operands):
                return new Negation(new Conjunction([.. operands.Select(operand => new Negation(Read(operand)))]));
            case ("not", [var operand]):
                return new Negation(Read(operand));
            case ("imply", [var premise, var conclusion]):
                return new Negation(new Conjunction([Read(premise), new Negation(Read(conclusion))]));
            case ("=", [var left, var right]):
                return new Same(ReadTerm(left, scope), ReadTerm(right, scope));
            case ("forall" or "exists", [{ Word: null } list, var body]):
                var (inner, bound) = Declare(list, scope);
                Condition Dual(Condition condition) =>
                    expression.Head == "exists" ? new Negation(condition) : condition;
                return Dual(
                    bound.Aggregate(Dual(ReadCondition(body, inner)), (rest, variable) => new ForAll(variable, rest))
                );
            default:
                return ReadAtom(expression, scope);
        }

        Condition Read(Expression operand) => ReadCondition(operand, scope);
    }

    private void ReadEffects(Expression expression, Scope scope, Variable[] bound, Condition condition)
    {
        foreach (var part in expression.Conjuncts())
        {
            switch (part.Head, part.Tail)
            {
                case ("not", [var atom]):
                    effects.Add(new Effect(bound, condition, ReadAtom(atom, scope), IsAdded: false));
                    break;
                case ("when", [var premise, var body]):
                    ReadEffects(body, scope, bound, new Conjunction([condition, ReadCondition(premise, scope)]));
                    break;
                case ("forall", [{ Word: null } list, var body]):
                    var (inner, more) = Declare(list, scope);
                    ReadEffects(body, inner, [.. bound, .. more], condition);
                    break;
                case ("increase", [{ Items: [{ Word: "total-cost" }] }, var amount]):
                    Cost +=
                        bound is []
                        && ReferenceEquals(condition, Always)
                        && double.TryParse(
                            amount.Word,
                            NumberStyles.AllowDecimalPoint,
                            CultureInfo.InvariantCulture,
                            out double cost
                        )
                            ? cost
                            : throw definition.ErrorAt(
                                part,
                                "unsupported: unequal action costs: this cost is not a constant"
                            );
                    break;
                default:
                    effects.Add(new Effect(bound, condition, ReadAtom(part, scope), IsAdded: true));
                    break;
            }
        }
    }

    private Atom ReadAtom(Expression expression, Scope scope)
    {
        if (expression.Head is "not" or "when" or "forall" or "exists" or "imply" or "=")
            throw definition.ErrorAt(
                expression,
                $"this {Words.Quote(expression.Head)} is out of place, or has the wrong number of parts"
            );
        if (
            expression.Head
            is "increase"
                or "decrease"
                or "assign"
                or "<"
                or ">"
                or "<="
                or ">="
                or "oneof"
                or "probabilistic"
        )
            throw definition.ErrorAt(
                expression,
                $"unsupported: {Words.Quote(expression.Head)}; the blocks world has no numbers and no chance"
            );
        if (definition.Section(":predicates") is null && expression.Head is { } name && domain.FindPredicate(name) < 0)
            domain.Predicates.Add(new Predicate(name, expression.Tail.Length));

        atoms.Add(
            new Atom(
                ResolvePredicate(domain, definition, expression),
                [.. expression.Tail.Select(term => ReadTerm(term, scope))]
            )
        );
        return atoms[^1];
    }

    private Term ReadTerm(Expression term, Scope scope)
    {
        string word = term.Word
            ?? throw definition.ErrorAt(term, "expected a variable or a constant, and found a list");
        if (scope.TryGetValue(word, out int slot))
            return new Term(IsVariable: true, slot);
        if (word[0] == '?')
            throw definition.ErrorAt(term, $"the variable {Words.Quote(word)} is not a parameter of this action");
        if (!domain.NamedObjects.Contains(word))
            domain.NamedObjects.Add(word);
        return new Term(IsVariable: false, domain.NamedObjects.IndexOf(word));
    }
}
