using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Reads one action or one axiom.</summary>
internal sealed class SchemaReader(NameResolver names)
{
    private const int MostIncreases = 100;

    private static readonly string[] Keys = [":parameters", ":vars", ":precondition", ":effect"];

    private readonly Definition file = names.File;
    private readonly ConditionReader conditions = new(names);
    private readonly List<Amount> costs = [];

    public Schema ReadAction(Expression section)
    {
        if (section.Items is not [_, { Word: not null } name, .. var rest])
            throw file.ErrorAt(section, "an action needs a name");
        var parts = ReadParts(rest);
        var named = conditions.Declare(parts.GetValueOrDefault(":parameters").Items);
        Variable[] parameters = [.. named, .. conditions.Declare(parts.GetValueOrDefault(":vars").Items)];
        var preconditions = parts.TryGetValue(":precondition", out var text) ? conditions.ReadRequirements(text) : [];
        var effects = parts.TryGetValue(":effect", out text) ? ReadEffects(text, new Query([], [])) : [];
        var cost = costs is [] ? null : costs.Aggregate((sum, next) => new Arithmetic('+', sum, next));
        return new Schema($"{name}", section.Offset, parameters, conditions.SlotCount, preconditions, effects, cost)
        {
            Arity = named.Length,
        };
    }

    public Schema ReadAxiom(Expression section)
    {
        if (section.Items is not [_, { Head: not null } head, var body])
            throw file.ErrorAt(section, "expected (:derived (NAME VARIABLES) CONDITION)");
        names.Remarks.NoteFeature(Requirements.Derived, section.Offset);
        var parameters = conditions.Declare(head.Tail);
        Expression[] untyped = [head.Items[0], .. head.Tail.Where(word => word.Word is ['?', ..])];
        Effect effect = new(new Query([], []), conditions.ReadAtom(new(head.Offset, untyped), isPositive: true));
        var preconditions = conditions.ReadRequirements(body);
        return new Schema(
            $"{head.Items[0]}",
            section.Offset,
            parameters,
            conditions.SlotCount,
            preconditions,
            [effect]
        );
    }

    private Dictionary<string, Expression> ReadParts(Expression[] items)
    {
        Dictionary<string, Expression> parts = [];
        foreach (var pair in items.Chunk(2))
        {
            if (Unsupported.FeatureOf(pair[0].Word) is { } feature)
                throw file.Refuse(pair[0], feature);
            if (
                pair is not [{ Word: { } key }, { Word: null } value]
                || !Keys.Contains(key)
                || !parts.TryAdd(key, value)
            )
                throw file.ErrorAt(
                    pair[0],
                    $"expected {Words.List(Keys, "or")}, once each and followed by a list; "
                        + $"found {Words.Quote($"{pair[0]}")}"
                        + (pair[0].Word is null && parts.Count > 0 ? ". Several facts need an (and …) around them" : "")
                );
        }
        return parts;
    }

    private Effect[] ReadEffects(Expression expression, Query when) =>
        [.. Expression.ConjunctsOf(expression).SelectMany(part => ReadEffect(part, when))];

    private Effect[] ReadEffect(Expression part, Query when)
    {
        if (part.Head is "when" or "forall")
            names.Remarks.NoteFeature(Requirements.ConditionalEffects, part.Offset);
        return part.Items switch
        {
            [{ Word: "not" }, var atom] => [new Effect(when, conditions.ReadAtom(atom, isPositive: false))],
            [{ Word: "when" }, var premise, var body] => ReadEffects(
                body,
                new Query(when.Variables, [.. when.Conjuncts, .. conditions.Read(premise).Conjuncts()])
            ),
            [{ Word: "forall" }, { Word: null } list, var body] => conditions.Within(list, variables =>
                ReadEffects(body, new Query([.. when.Variables, .. variables], when.Conjuncts))
            ),
            [{ Word: "increase" }, var target, var amount] when AmountReader.IsTotalCost(target) => ReadCost(amount),
            _ => [new Effect(when, conditions.ReadAtom(part, isPositive: true))],
        };

        Effect[] ReadCost(Expression amount)
        {
            if (when is not { Variables: [], Conjuncts: [] })
                throw file.ErrorAt(part, "unsupported: a cost inside 'when' or 'forall' depends on the state");
            if (costs.Count == MostIncreases)
                throw file.ErrorAt(part, $"more than the limit of {MostIncreases} costs in one action");
            names.Remarks.NoteFeature(Requirements.Costs, part.Offset);
            costs.Add(new AmountReader(conditions.Names, conditions).Read(amount));
            return [];
        }
    }
}
