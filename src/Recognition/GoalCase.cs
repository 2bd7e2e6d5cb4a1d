using System.Collections.Immutable;

namespace BlocksPlanner.Recognition;

/// <summary>
/// Some of the ways to meet a goal with <c>or</c> or <c>exists</c>: the literals that are settled, and the choices that
/// are left. Invariant: a state meets a case exactly if it meets one of its branches.
/// </summary>
internal sealed record GoalCase
{
    private readonly PlanningTask task;
    private readonly Evaluator statics;

    private GoalCase(PlanningTask task, Evaluator statics) => (this.task, this.statics) = (task, statics);

    public ImmutableStack<Requirement> Literals { get; private init; } = [];

    public bool HasChoices => !Choices.IsEmpty;

    private ImmutableStack<(Condition Condition, int[] Binding)> Choices { get; init; } = [];

    /// <summary>The whole goal; null if static facts rule it out.</summary>
    public static GoalCase? Of(PlanningTask task, WorkLimit work) =>
        new GoalCase(task, new(task.Objects, new([], task), work)).With(task.Goal.Conjuncts, task.Goal.Bind([]));

    /// <summary>
    /// One for each alternative of the latest choice, or for each object that its first variable may take. Certificates
    /// rely on their order.
    /// </summary>
    public IEnumerable<GoalCase> Branches()
    {
        var rest = this with { Choices = Choices.Pop(out var choice) };
        if (choice.Condition is not Exists { Query: var query })
            return ((Junction)choice.Condition).Operands.Select(each => rest.With(each, choice.Binding))
                .OfType<GoalCase>();

        var (variable, later) = (query.Variables[0], query.Variables[1..]);
        var waits = query.Conjuncts.ToLookup(part => later.Any(each => part.FreeTerms.Contains(each.Term)));
        Condition[] parts = [.. waits[false], new Exists(new Query(later, [.. waits[true]]), IsPositive: true)];
        return task.Objects.RangeOf(variable).Select(Bind).OfType<GoalCase>();

        GoalCase? Bind(int @object)
        {
            int[] binding = [.. choice.Binding];
            binding[variable.Slot] = @object;
            return rest.With(parts, binding);
        }
    }

    private GoalCase? With(IEnumerable<Condition> parts, int[] binding) =>
        parts.Aggregate((GoalCase?)this, (sofar, part) => sofar?.With(part, binding));

    private GoalCase? With(Condition part, int[] binding)
    {
        if (IsStatic(part))
            return statics.Holds(part, binding) ? this : null;
        switch (part)
        {
            case Atom atom:
                var literal = new Requirement(FactLiteral.Of(atom, binding).ToAtom(), Text: default);
                return this with { Literals = Literals.Push(literal) };
            case Junction { IsConjunction: true } all:
                return With(all.Operands, binding);
            case Junction any when any.Operands.Any(each => IsStatic(each) && statics.Holds(each, binding)):
                return this;
            case Junction any when any.Operands.Where(each => !IsStatic(each)).ToList() is [var only]:
                return With(only, binding);
            case Exists { IsPositive: true, Query: { Variables: [] } query }:
                return With(query.Conjuncts, binding);
            case Exists { IsPositive: false, Query: var none }:
                var (result, denial) = ((GoalCase?)this, new Junction(IsConjunction: true, none.Conjuncts).Negated());
                int[] values = [.. binding];
                statics.ForEach(new(none.Variables, []), values, () => result = result?.With(denial, [.. values]));
                return result;
            default:
                return this with { Choices = Choices.Push((part, binding)) };
        }
    }

    private bool IsStatic(Condition part) => part.Atoms.All(atom => task.Domain.IsStatic(atom.Predicate));
}
