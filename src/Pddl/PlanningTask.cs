using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>
/// A problem with its domain: all that decides which sequences of actions are plans, and at what cost.
/// </summary>
internal sealed record PlanningTask(Domain Domain, Definition Definition)
{
    /// <summary>The domain's, and after them any that only the problem uses.</summary>
    public required Signature Predicates { get; init; }

    public required Universe Objects { get; init; }

    public required IReadOnlyDictionary<string, int> ObjectNumbers { get; init; }

    /// <summary>The facts that are true at the start, each with its offset in the file. All others are false.</summary>
    public required IReadOnlyDictionary<Fact, int> Init { get; init; }

    /// <summary>Those of them that are not static.</summary>
    [AllowNull]
    public IReadOnlyList<Fact> ChangingInit
    {
        get => field ??= InitWhere(predicate => !Domain.IsStatic(predicate));
        private init;
    }

    public required int InitOffset { get; init; }

    public required IReadOnlyDictionary<Fact, decimal> FunctionValues { get; init; }

    public required Schema Goal { get; init; }

    /// <summary>
    /// Whether the best plan is the cheapest. If not, every action costs 1, whatever the domain says.
    /// </summary>
    public required bool HasMetric { get; init; }

    /// <summary>The value of <c>total-cost</c> before the first action.</summary>
    public required Cost InitialCost { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Those of them that are only on <c>:requirements</c>, and so never bear on an answer.</summary>
    public IReadOnlyList<string> FormalWarnings { get; init; } = [];

    /// <summary>
    /// What the reader could not be sure of, and an answer may rest on: "the undeclared type 'blok'".
    /// </summary>
    public IReadOnlyList<string> Guesses { get; init; } = [];

    /// <summary>
    /// The predicates that the goal or a precondition depends on. Any other is bookkeeping, and cannot change which
    /// sequences of actions are plans.
    /// </summary>
    public IReadOnlySet<int> PredicatesRead { get => field ??= Domain.PredicatesReadWith(Goal); private init; }

    /// <summary>Whether a metric was set aside, which still bars the actions that it gives no cost.</summary>
    private bool HadMetric { get; init; }

    /// <summary>The same task, in which an execution keeps up the bookkeeping too.</summary>
    public PlanningTask ReadingAll() =>
        this with
        {
            PredicatesRead = PredicatesRead
                .Union(Domain.Actions.SelectMany(action => action.Effects, (_, effect) => effect.Atom.Predicate))
                .Union(Domain.Derived)
                .ToHashSet(),
        };

    /// <summary>
    /// The task of reaching the goal from the state of an execution, by its metric or in the fewest actions.
    /// </summary>
    public PlanningTask From(IEnumerable<Fact> state, bool keepsMetric = false) =>
        this with
        {
            Init = BasicFacts(state).ToDictionary(fact => fact, _ => InitOffset),
            ChangingInit = null,
            HasMetric = HasMetric && keepsMetric,
            HadMetric = HasMetric || HadMetric,
            InitialCost = 0,
        };

    /// <summary>The same with only some parts of the goal.</summary>
    public PlanningTask WithGoal(IEnumerable<Requirement> parts) =>
        this with { Goal = new(Goal.Spelling, Goal.Offset, [], Goal.SlotCount, [.. parts], []) };

    /// <summary>The task of reaching the goal with other actions, at their least cost.</summary>
    public PlanningTask WithActions(IEnumerable<Schema> actions) =>
        this with { Domain = Domain.WithActions(actions), ChangingInit = null, HasMetric = true, InitialCost = 0 };

    /// <summary>All that is true in the state of an execution, and not derived.</summary>
    public IEnumerable<Fact> BasicFacts(IEnumerable<Fact> state) =>
        state
            .Union(Init.Keys.Where(fact => Domain.IsStatic(fact.Predicate)))
            .Where(fact => !Domain.Derived.Contains(fact.Predicate));

    /// <summary>The initial facts of some predicates, in an array that is never copied to grow.</summary>
    public Fact[] InitWhere(Predicate<int> isWanted)
    {
        var (facts, count) = (new Fact[Init.Keys.Count(fact => isWanted(fact.Predicate))], 0);
        foreach (var fact in Init.Keys)
        {
            if (isWanted(fact.Predicate))
                facts[count++] = fact;
        }
        return facts;
    }

    /// <summary>For messages, in the user's own spelling.</summary>
    public string Spell(Fact fact) => Spell(Predicates[fact.Predicate], fact.Arguments);

    public string Spell(Symbol symbol, ObjectTuple arguments) =>
        InParentheses(symbol.Spelling, arguments.CopyTo([0, 0]), each => each.Spelling);

    public string Mention(ActionCall call) => InParentheses(call.Schema.Spelling, call.Named, each => each.Spelling);

    /// <summary>For plan files, in lower case.</summary>
    public string Spell(ActionCall call) => InParentheses(call.Schema.Name, call.Named, each => each.Name);

    /// <summary>Null if it needs a value that the problem does not give: such an action cannot be taken.</summary>
    /// <exception cref="InputException">The cost is out of range, or has too many digits.</exception>
    public Cost? CostOf(ActionCall call)
    {
        if (!HasMetric && !HadMetric)
            return 1;
        Cost? cost;
        try
        {
            cost = call.Schema.Cost is { } amount ? ValueOf(amount, call.Arguments) : 0;
        }
        catch (InputException)
        {
            throw Unsupported(call, $"has more than {Cost.MostDigits} digits");
        }
        if (cost?.Value is < 0 or > AmountReader.Largest)
            throw Unsupported(call, $"is not from 0 to {AmountReader.Largest:N0}");
        return HasMetric || cost is null ? cost : 1;
    }

    private InputException Unsupported(ActionCall call, string fault) =>
        Domain.Definition.Source.ErrorAt(call.Schema.Offset, $"unsupported: the cost of {Mention(call)} {fault}");

    private string InParentheses(string head, ReadOnlySpan<int> arguments, Func<TypedName, string> wordOf)
    {
        var text = new DefaultInterpolatedStringHandler(0, 0, provider: null, stackalloc char[64]);
        text.AppendLiteral("(");
        text.AppendLiteral(head);
        foreach (int each in arguments)
        {
            text.AppendLiteral(" ");
            text.AppendLiteral(wordOf(Objects[each]));
        }
        text.AppendLiteral(")");
        return Words.Printable(text.ToStringAndClear());
    }

    private Cost? ValueOf(Amount amount, int[] binding) =>
        amount switch
        {
            Number number => number.Value,
            FunctionValue term => FunctionValues.TryGetValue(term.Ground(binding), out decimal value) ? value : null,
            Arithmetic('+', var left, var right) => ValueOf(left, binding) + ValueOf(right, binding),
            Arithmetic('-', var left, var right) => ValueOf(left, binding) - ValueOf(right, binding),
            Arithmetic(_, var left, var right) => ValueOf(left, binding) * ValueOf(right, binding),
            _ => null,
        };
}
