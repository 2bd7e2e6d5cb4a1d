using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl.Grounding;

/// <summary>
/// Finds the actions that are dropped because their cost has no value. Sound problems leave out the values for actions
/// that can never apply anyway, so only reachable ones count.
/// </summary>
internal sealed class MissingCosts(PlanningTask task)
{
    /// <summary>Every task with costs pays for this when it is read, so it is a fraction of a second.</summary>
    private const int MostSteps = 5_000_000;

    private readonly Lazy<Reachability?> reachable = new(() => Reachability.Within(task, MostSteps, default));

    private readonly HashSet<int> deleted =
    [
        .. from action in task.Domain.Actions
        from effect in action.Effects
        where !effect.Atom.IsPositive
        select effect.Atom.Predicate,
    ];

    /// <summary>For each action that lacks some values, the first of them.</summary>
    public List<(Schema Action, Fact Term)> Find()
    {
        var facts = new FactSet([], task);
        List<(Schema, Fact)> found = [];
        foreach (var action in task.Domain.Actions)
        {
            foreach (var cost in action.Cost?.Functions ?? [])
            {
                if (FindByStaticFacts(action, cost, facts) is { } suspect && Confirm(action, cost, suspect) is { } term)
                    found.Add((action, term));
            }
        }
        return found;
    }

    /// <summary>
    /// A term without a value, whose objects no static precondition rules out. Most tasks have none, and so need no
    /// reachability analysis.
    /// </summary>
    private Fact? FindByStaticFacts(Schema action, FunctionValue cost, FactSet facts)
    {
        var query = new Query(
            [.. action.Parameters.Where(each => cost.Terms.Contains(each.Term))],
            [
                .. from part in action.Conjuncts
                where part is Atom or Equality && part.Atoms.All(atom => task.Domain.IsStatic(atom.Predicate))
                where part.FreeTerms.All(term => !term.IsVariable || cost.Terms.Contains(term))
                select part,
            ]
        );
        int[] binding = action.Bind([]);
        try
        {
            var evaluator = new Evaluator(task.Objects, facts, WorkLimit.OfReading(MostSteps));
            return evaluator.Find(query, binding, () => IsMissing(cost.Ground(binding))) ? cost.Ground(binding) : null;
        }
        catch (WorkLimitException)
        {
            return null;
        }
    }

    /// <summary>Where the task is too large to tell what is reachable, the suspect stands.</summary>
    private Fact? Confirm(Schema action, FunctionValue cost, Fact suspect) =>
        reachable.Value is null
            ? suspect
            : reachable.Value.CallsOf(action).Where(call => IsMissing(cost.Ground(call.Arguments)) && !IsBarred(call))
                .Select(Fact? (call) => cost.Ground(call.Arguments)).FirstOrDefault();

    /// <summary>Whether it needs a fact to be false that it needs too, or that is never deleted.</summary>
    private bool IsBarred(ActionCall call)
    {
        var needs = call.Schema.Conjuncts.OfType<Atom>().Select(atom => FactLiteral.Of(atom, call.Arguments)).ToList();
        return needs.Exists(need => !need.IsPositive
            && (needs.Contains(!need) || (!need.HoldsAtStart(task) && !deleted.Contains(need.Fact.Predicate))));
    }

    /// <summary>Tables of distances leave out that from a place to itself, and lose nothing by it.</summary>
    private bool IsMissing(Fact term) =>
        !task.FunctionValues.ContainsKey(term) && term.Arguments.Distinct().Count() == term.Arguments.Length;
}
