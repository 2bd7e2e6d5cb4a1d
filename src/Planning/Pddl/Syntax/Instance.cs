using BlocksPlanner.Planning.Input;

namespace BlocksPlanner.Planning.Pddl.Syntax;

/// <summary>A ground atom or its negation, as a problem states it. Arguments are names of objects.</summary>
internal sealed record Statement(int Predicate, string[] Arguments, bool IsPositive, int Offset);

/// <summary>A PDDL problem as it is written, checked against its domain's declarations.</summary>
internal sealed class Instance
{
    private static readonly string[] NamesForEquality = ["eq", "equal", "equals"];

    private readonly Dictionary<string, TypedName> objectsByName = [];

    public Instance(Definition definition, Domain domain)
    {
        (Definition, Domain) = (definition, domain);
        definition.AllowOnly(":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length");
        CheckDomainName();
        CheckMetric();
        DeclareObjects();

        var init = definition.Section(":init")
            ?? throw definition.Source.ErrorAt(definition.Offset, "the section :init is missing");
        var goal = definition.Section(":goal")
            ?? throw definition.Source.ErrorAt(definition.Offset, "the section :goal is missing");
        InitOffset = init.Offset;
        Init = ReadInit(init);
        Goal = [.. goal.Tail.SelectMany(part => part.Conjuncts()).Select(ReadStatement)];
        SupplyEquality();
    }

    public Definition Definition { get; }

    public Domain Domain { get; }

    public List<TypedName> Objects { get; } = [];

    public int InitOffset { get; }

    /// <summary>The atoms that are true at the start. All others are false.</summary>
    public List<Statement> Init { get; }

    public List<Statement> Goal { get; }

    public List<string> Warnings { get; } = [];

    public static string? DomainNameOf(Definition problem) => problem.Section(":domain")?.Tail.FirstOrDefault()?.Word;

    public TypedName ObjectNamed(string name) => objectsByName[name];

    public InputException ErrorAt(int offset, string cause) => Definition.Source.ErrorAt(offset, cause);

    private void Warn(int offset, string text) => Warnings.Add(ErrorAt(offset, $"warning: {text}").Message);

    private void CheckDomainName()
    {
        if (DomainNameOf(Definition) is { } name && name != Domain.Definition.Name)
            Warn(
                Definition.Section(":domain")?.Offset ?? 0,
                $"the problem is for domain {Words.Quote(name)}, and is read with {Words.Quote(Domain.Definition.Name)}"
            );
    }

    private void CheckMetric()
    {
        if (Definition.Section(":metric") is not { } metric)
            return;
        if (
            metric.Tail is not [{ Word: "minimize" }, var measure]
            || (measure.Word ?? measure.Head) is not ("total-cost" or "total-time")
        )
            throw Definition.ErrorAt(metric, "unsupported: the only metric is (:metric minimize (total-cost))");
    }

    private void DeclareObjects()
    {
        var undeclared = Domain.NamedObjects.Select(name => new TypedName(
            name,
            [Definition.AnyType],
            Definition.Offset
        ));
        var constants = Domain.Constants.Select(constant => constant with { Offset = Definition.Offset });
        var own = Definition.ReadTypedNames(Definition.Section(":objects")?.Tail ?? []);
        foreach (var declared in constants.Concat(own).Concat(undeclared))
        {
            if (objectsByName.TryAdd(declared.Name, declared))
                Objects.Add(declared);
            else if (
                declared.Types is not [Definition.AnyType]
                && !declared.Types.SequenceEqual(objectsByName[declared.Name].Types)
            )
                throw ErrorAt(
                    declared.Offset,
                    $"the object {Words.Quote(declared.Name)} is declared twice, with different types"
                );
            // A few objects, such as the table and the arm, are not blocks.
            if (Objects.Count > Blocks.MaxCount + InputLimits.MaxProps)
                throw ErrorAt(declared.Offset, InputLimits.TooManyBlocks);
        }
    }

    private List<Statement> ReadInit(Expression section)
    {
        List<Statement> statements =
        [
            .. section
                .Tail.SelectMany(part => part.Conjuncts())
                .Where(part =>
                    part.Items
                        is not [{ Word: "=" }, { Head: "total-cost" } or { Word: "total-cost" }, _]
                            and not [{ Word: "total-cost" }, ..]
                )
                .Select(ReadStatement),
        ];
        // Saying that an atom is false adds nothing, unless it is also said to be true.
        var denied = statements.Where(statement => !statement.IsPositive).Select(Spell).ToHashSet();
        statements.RemoveAll(statement => !statement.IsPositive);
        return denied.Count > 0 && statements.Find(statement => denied.Contains(Spell(statement))) is { } both
            ? throw ErrorAt(both.Offset, "the initial state says that this atom is both true and false")
            : statements;

        static string Spell(Statement statement) => $"{statement.Predicate} {string.Join(' ', statement.Arguments)}";
    }

    private Statement ReadStatement(Expression expression)
    {
        if (expression.Items is [{ Word: "not" }, var operand])
            return ReadStatement(operand) is var inner
                ? inner with
                {
                    IsPositive = !inner.IsPositive,
                    Offset = expression.Offset,
                }
                : inner;
        if (expression.Head is "and" or "or" or "imply" or "forall" or "exists" or "preference" or "=")
            throw Definition.ErrorAt(
                expression,
                $"unsupported: {Words.Quote(expression.Head)} here; "
                    + "the initial state and the goal must be lists of atoms"
            );

        int predicate = ActionReader.ResolvePredicate(Domain, Definition, expression);
        return new Statement(
            predicate,
            Array.ConvertAll(expression.Tail, ReadObject),
            IsPositive: true,
            expression.Offset
        );
    }

    private string ReadObject(Expression argument) =>
        argument.Word is { } name && objectsByName.ContainsKey(name)
            ? name
            : throw Definition.ErrorAt(
                argument,
                $"{Words.Quote($"{argument}")} is not among the :objects"
                    + $"{Spelling.Suggest($"{argument}", objectsByName.Keys)}"
            );

    /// <summary>Domains older than PDDL's <c>=</c> declare an <c>eq</c> and expect the planner to know it.</summary>
    private void SupplyEquality()
    {
        foreach (int predicate in NamesForEquality.Select(Domain.FindPredicate).Where(predicate => predicate >= 0))
        {
            if (
                Domain.Predicates[predicate].Arity != 2
                || Domain.Fluents.Contains(predicate)
                || Init.Exists(fact => fact.Predicate == predicate)
            )
                continue;
            Warn(
                InitOffset,
                $"no fact mentions {Words.Quote(Domain.Predicates[predicate].Name)}, so it is read as equality"
            );
            Init.AddRange(
                Objects.Select(each => new Statement(predicate, [each.Name, each.Name], IsPositive: true, InitOffset))
            );
        }
    }
}
