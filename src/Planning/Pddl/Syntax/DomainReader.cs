namespace BlocksPlanner.Planning.Pddl.Syntax;

/// <summary>Reads a domain. Requirements are ignored: what a domain uses shows in its actions.</summary>
internal static class DomainReader
{
    /// <summary>Far more than any blocks world has, and few enough that recognising one is quick.</summary>
    private const int MostNodes = 5000;

    public static Domain Read(Definition definition)
    {
        definition.AllowOnly(":requirements", ":types", ":constants", ":predicates", ":functions", ":action");
        var constants = definition.ReadTypedNames(definition.Section(":constants")?.Tail ?? []);
        if (definition.Sections.Where(section => section.Head != ":constants").Sum(CountNodes) > MostNodes)
            throw new Domain(definition).NotBlocksWorld($"it has more than {MostNodes:N0} words and lists");

        var domain = new Domain(definition)
        {
            Types = definition.ReadTypedNames(definition.Section(":types")?.Tail ?? []),
            Constants = constants,
        };
        foreach (var declaration in definition.Section(":predicates")?.Tail ?? [])
        {
            string name = declaration.Head
                ?? throw definition.ErrorAt(declaration, "expected a predicate, such as (on ?x ?y)");
            if (domain.FindPredicate(name) >= 0)
                throw definition.ErrorAt(declaration, $"the predicate {Words.Quote(name)} is declared twice");
            domain.Predicates.Add(new Predicate(name, definition.ReadTypedNames(declaration.Tail).Count));
        }

        double? commonCost = null;
        foreach (var section in definition.Sections.Where(section => section.Head == ":action"))
        {
            var reader = new ActionReader(domain);
            var action = reader.Read(section);
            if (domain.Actions.Exists(other => other.Name == action.Name))
                throw definition.ErrorAt(section, $"the action {Words.Quote(action.Name)} is defined twice");
            if ((commonCost ??= reader.Cost) != reader.Cost)
            {
                throw definition.ErrorAt(
                    section,
                    $"unsupported: unequal action costs: {Words.Quote(action.Name)} costs {reader.Cost}, and "
                        + $"{Words.Quote(domain.Actions[0].Name)} costs {commonCost}"
                );
            }
            domain.Actions.Add(action);
            domain.Fluents.UnionWith(action.Effects.Select(effect => effect.Atom.Predicate));
        }
        return domain;
    }

    private static int CountNodes(Expression expression) => 1 + expression.Items.Sum(CountNodes);
}
