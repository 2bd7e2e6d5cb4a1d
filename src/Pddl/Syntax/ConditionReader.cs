using System.Collections.Immutable;
using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Reads the formulas of one schema or goal, and gives each of its variables a slot.</summary>
internal sealed class ConditionReader
{
    /// <summary>Evaluation nests one call for each variable in scope.</summary>
    private const int MostVariables = 100;

    private readonly NameResolver names;
    private ImmutableDictionary<string, Variable> scope = [];
    private int depth;

    public ConditionReader(NameResolver outer) =>
        names = outer with { TypesOf = word => scope.GetValueOrDefault(word)?.Types ?? outer.TypesOf(word) };

    /// <summary>It knows the types of the variables in scope too.</summary>
    public NameResolver Names => names;

    public int SlotCount { get; private set; }

    /// <summary>Brings variables into scope for all that is read from now on.</summary>
    public Variable[] Declare(ArraySegment<Expression> list)
    {
        List<Variable> variables = [];
        foreach (var declared in names.ReadTypedNames(list))
        {
            if (declared.Name[0] != '?' || variables.Exists(other => other.Name == declared.Name))
                throw names.File.Source.ErrorAt(
                    declared.Offset,
                    $"expected a new variable such as ?x, and found {Words.Quote(declared.Spelling)}"
                );
            if (++depth > MostVariables)
                throw names.File.Source.ErrorAt(declared.Offset, $"more than the limit of {MostVariables} variables");
            variables.Add(new Variable(SlotCount++, declared.Name, declared.Types, declared.Offset));
            scope = scope.SetItem(declared.Name, variables[^1]);
        }
        return [.. variables];
    }

    /// <summary>Brings variables into scope while something is read.</summary>
    public T Within<T>(Expression list, Func<Variable[], T> read)
    {
        var outer = (scope, depth);
        var result = read(Declare(list.Items));
        (scope, depth) = outer;
        return result;
    }

    public Requirement[] ReadRequirements(params ReadOnlySpan<Expression> parts) =>
        [.. Expression.ConjunctsOf(parts).Select(part => new Requirement(Read(part), part))];

    public Condition Read(Expression expression, bool isPositive = true)
    {
        NoteFeature(expression);
        return expression.Items switch
        {
            [] when expression.Word is null => new Junction(IsConjunction: isPositive, []),
            [{ Word: "and" or "or" }, .. var operands] => new Junction(
                IsConjunction: expression.Head == "and" == isPositive,
                [.. operands.Select(operand => Read(operand, isPositive))]
            ),
            [{ Word: "not" }, var operand] => Read(operand, !isPositive),
            [{ Word: "imply" }, var premise, var conclusion] => new Junction(
                IsConjunction: !isPositive,
                [Read(premise, !isPositive), Read(conclusion, isPositive)]
            ),
            [{ Word: "=" }, var left, var right] when ComparesValues(left, right) || ComparesValues(right, left) =>
                throw names.RefuseFunctionIn(expression),
            [{ Word: "=" }, var left, var right] => new Equality(ReadTerm(left), ReadTerm(right), isPositive),
            [{ Word: "forall" or "exists" }, { Word: null } list, var body] => Within(list, variables => new Exists(
                new Query(variables, Read(body, expression.Head == "exists").Conjuncts()),
                expression.Head == "exists" == isPositive
            )),
            _ => ReadAtom(expression, isPositive),
        };
    }

    public Atom ReadAtom(Expression expression, bool isPositive) =>
        new(names.ResolvePredicate(expression), expression.ConvertTail(ReadTerm), isPositive)
        {
            Offset = expression.Offset,
        };

    public Term ReadTerm(Expression term) =>
        term.Word switch
        {
            null when names.FindFunction(term) is not null => throw names.File.Refuse(term, Unsupported.ObjectFluents),
            null => throw names.File.ErrorAt(term, "expected a name, and found a list"),
            var word when scope.TryGetValue(word, out var variable) => new Term(IsVariable: true, variable.Slot),
            _ => new Term(IsVariable: false, names.ResolveObject(term)),
        };

    /// <summary>A bare word may be a function or an object; beside a number or a function, it is the first.</summary>
    private bool ComparesValues(Expression one, Expression other) =>
        one.Word is null
        || (names.FindFunction(one) is { Arity: 0 }
            && (AmountReader.LooksLikeNumber(other) || names.FindFunction(other) is { Arity: 0 }));

    private void NoteFeature(Expression expression)
    {
        string? requirement = expression.Head switch
        {
            "not" => expression.Items is [_, { Head: "=" }] ? Requirements.Inequality : Requirements.Negation,
            "or" or "imply" => Requirements.Disjunction,
            "=" => Requirements.Equality,
            "exists" => Requirements.Existential,
            "forall" => Requirements.Universal,
            _ => null,
        };
        if (requirement is not null)
            names.Remarks.NoteFeature(requirement, expression.Offset);
    }
}
