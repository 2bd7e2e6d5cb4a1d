namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Reads a domain, whatever the order of its sections.</summary>
internal sealed class DomainReader
{
    private readonly Definition file;
    private readonly Domain domain;
    private readonly NameResolver names;
    private readonly HashSet<string> actionNames = [];
    private ILookup<string, string[]>? constantTypes;

    private DomainReader(Definition file)
    {
        this.file = file;
        domain = new Domain(file, new TypeHierarchy(file.ReadTypedNames(file.ItemsOf(":types"))));
        names = new(file, domain.Remarks, domain.Types, domain.Predicates, domain.Functions, NameObject, TypesOf);
    }

    public static Domain Read(Definition definition)
    {
        definition.AllowOnly(
            ":requirements",
            ":types",
            ":constants",
            ":predicates",
            ":functions",
            ":derived",
            ":action"
        );
        return new DomainReader(definition).Read();
    }

    private Domain Read()
    {
        if (file.Section(":types") is { } types)
            domain.Remarks.NoteFeature(Requirements.Typing, types.Offset);
        domain.Constants.AddRange(names.ReadTypedNames(file.ItemsOf(":constants")));
        foreach (var declaration in file.ItemsOf(":predicates"))
            Declare(domain.Predicates, declaration);
        DeclareFunctions(file.ItemsOf(":functions"));

        List<Schema> axioms = [.. Sections(":derived").Select(section => new SchemaReader(names).ReadAxiom(section))];
        domain.Derived.UnionWith(axioms.Select(axiom => axiom.Effects[0].Atom.Predicate));
        domain.Strata.AddRange(Stratification.Of(axioms, domain));
        foreach (var section in Sections(":action"))
            Add(new SchemaReader(names).ReadAction(section), section);
        return domain;
    }

    private IEnumerable<Expression> Sections(string key) => file.Sections.Where(section => section.Head == key);

    /// <summary>Reads <c>(weight ?b) price - number</c>. A type is for all the functions before it.</summary>
    private void DeclareFunctions(ArraySegment<Expression> items)
    {
        List<Expression> untyped = [];
        for (int index = 0; index < items.Count; index++)
        {
            if (items[index].Word is not { } word || !Definition.StartsType(word))
            {
                untyped.Add(items[index].AsList());
                continue;
            }
            string? type = word.Length > 1 ? word[1..] : items.ElementAtOrDefault(++index).Word;
            bool isObject = type is not (null or "number") && domain.Types.Declared.Contains(type);
            untyped.ForEach(function => Declare(domain.Functions, function, isObject));
            untyped.Clear();
        }
        untyped.ForEach(function => Declare(domain.Functions, function));
    }

    private void Declare(Signature signature, Expression declaration, bool isObjectFluent = false)
    {
        file.RefuseKeyword(declaration);
        string name = declaration.Head
            ?? throw file.ErrorAt(declaration, $"expected a {signature.Kind}, such as (on ?x ?y)");
        TypedName[] parameters = [.. names.ReadTypedNames(declaration.Tail)];
        var symbol = new Symbol($"{declaration.Items[0]}", parameters.Length)
        {
            Parameters = parameters,
            Offset = declaration.Offset,
            IsObjectFluent = isObjectFluent,
        };
        string twice = $"the {signature.Kind} {Words.Quote(symbol.Spelling)} is declared twice";
        int known = signature.Find(name);
        if (known < 0)
            signature.Add(name, symbol);
        else if (signature[known].Arity == symbol.Arity)
        {
            domain.Remarks.Warn(file.Source, declaration.Offset, twice);
            // It may be declared again for other types, so none of them binds it.
            signature[known] = signature[known] with { Parameters = [] };
        }
        else
            throw file.ErrorAt(declaration, $"{twice}, with different numbers of arguments");
    }

    private void Add(Schema action, Expression section)
    {
        domain.Actions.Add(action);
        if (!actionNames.Add(action.Name))
            domain.Remarks.Warn(
                file.Source,
                section.Offset,
                $"the action {Words.Quote(action.Spelling)} is defined twice. A step of that name may be either"
            );
        foreach (int predicate in action.Effects.Select(effect => effect.Atom.Predicate))
        {
            if (domain.Derived.Contains(predicate))
                throw file.ErrorAt(
                    section,
                    $"this action changes {Words.Quote(domain.Predicates[predicate].Spelling)}, which is derived"
                );
            domain.Fluents.Add(predicate);
        }
    }

    private string[]? TypesOf(string constant) =>
        (constantTypes ??= domain.Constants.ToLookup(each => each.Name, each => each.Types))[constant].FirstOrDefault();

    private int NameObject(Expression word)
    {
        if (word.Word is not [not '?', ..] name)
            throw file.ErrorAt(word, $"the variable {Words.Quote($"{word}")} is not a parameter here");
        domain.NamedObjects.TryAdd(name, word, out int number);
        return number;
    }
}
