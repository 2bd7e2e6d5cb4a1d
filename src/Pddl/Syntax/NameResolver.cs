namespace BlocksPlanner.Pddl.Syntax;

/// <summary>
/// Finds what the names in one file stand for. A predicate, function or type that is never declared is plain enough
/// from its use, and gets a warning.
/// </summary>
internal sealed record NameResolver(
    Definition File,
    Remarks Remarks,
    TypeHierarchy Types,
    Signature Predicates,
    Signature Functions,
    Func<Expression, int> ResolveObject,
    Func<string, string[]?> TypesOf
)
{
    private readonly TypeCheck typeCheck = new(File, Remarks, Types);

    public int ResolvePredicate(Expression atom)
    {
        if (atom.Head is "and" or "or" or "not" or "when" or "forall" or "exists" or "imply" or "=")
            throw File.ErrorAt(
                atom,
                $"this {Words.Quote(atom.Head)} is out of place, or has the wrong number of parts"
            );
        // A domain is free to call a predicate "assign" or "unknown".
        return Unsupported.FeatureOf(atom.Head) is { } feature
            && (atom.Items.Any(item => item.Word is null) || Predicates.Find(atom.Head ?? "") < 0)
            ? throw (feature == Unsupported.NumericState ? RefuseFunctionIn(atom) : File.Refuse(atom, feature))
            : Resolve(Predicates, atom);
    }

    /// <summary>The function that a list or a bare word stands for, if it is one.</summary>
    public Symbol? FindFunction(Expression use) =>
        Functions.Find(use.Head ?? use.Word ?? "") is >= 0 and int number ? Functions[number] : null;

    /// <summary>Functions serve only for costs, and may not be tested or changed.</summary>
    public InputException RefuseFunctionIn(Expression place) =>
        File.Refuse(
            place,
            place.Items.Any(item => FindFunction(item) is { IsObjectFluent: true })
                ? Unsupported.ObjectFluents
                : Unsupported.NumericState
        );

    public int Resolve(Signature signature, Expression use)
    {
        string name = use.Head
            ?? throw File.ErrorAt(use, $"expected an atom such as (on a b), and found {Words.Quote($"{use}")}");
        int number = signature.Find(name), given = use.Items.Length - 1;
        if (number < 0)
        {
            Remarks.NoteUndeclared(File.Source, use.Offset, signature.Kind, $"{use.Items[0]}", () =>
                $"the domain declares no {signature.Kind} {Words.Quote($"{use.Items[0]}")}"
                + Spelling.Suggest(name, signature.Names)
            );
            return signature.Add(name, new Symbol($"{use.Items[0]}", given));
        }
        var symbol = signature[number];
        if (symbol.Arity != given)
            throw File.ErrorAt(
                use,
                $"{Words.Quote($"{use.Items[0]}")} takes {Words.Count(symbol.Arity, "argument")}, not {given}"
            );
        typeCheck.Check(symbol, use, TypesOf);
        return number;
    }

    public List<TypedName> ReadTypedNames(ArraySegment<Expression> items)
    {
        var names = File.ReadTypedNames(items);
        foreach (var typed in names.Where(each => each.Types != Definition.Untyped).DistinctBy(each => each.Types))
        {
            Remarks.NoteFeature(Requirements.Typing, typed.Offset);
            foreach (string type in typed.Types.Where(type => !Types.Declared.Contains(type)))
            {
                string spelling = items.Where(item => item.Word == type).Select(item => $"{item}").FirstOrDefault(type);
                Remarks.NoteUndeclared(File.Source, typed.Offset, "type", spelling, () =>
                    $"the domain declares no type {Words.Quote(spelling)}{Spelling.Suggest(type, Types.Declared)}"
                );
            }
        }
        return names;
    }
}
