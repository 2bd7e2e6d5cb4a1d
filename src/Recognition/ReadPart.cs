namespace BlocksPlanner.Recognition;

/// <summary>
/// A task without the predicates that neither the goal nor any condition reads. Such bookkeeping cannot change which
/// sequences of actions are plans, so recognition leaves it out.
/// </summary>
internal sealed class ReadPart
{
    public ReadPart(PlanningTask task)
    {
        var actions = task.Domain.Actions;
        Task = task;
        Actions =
        [
            .. actions.Select(action =>
                action with
                {
                    Effects = Array.FindAll(action.Effects, effect => Predicates.Contains(effect.Atom.Predicate)),
                }
            ),
        ];
        Fluents = [.. task.ChangingInit.Where(fact => IsFluent(fact.Predicate))];
        var readers = Actions.Concat(Predicates.SelectMany(predicate => task.Domain.AxiomsFor[predicate]));
        HashSet<int> tested = [.. readers.SelectMany(each => each.AtomsRead).Select(atom => atom.Predicate)];
        Statics = [.. task.Init.Keys.Where(fact => tested.Contains(fact.Predicate) && !IsFluent(fact.Predicate))];
    }

    public PlanningTask Task { get; }

    public IReadOnlySet<int> Predicates => Task.PredicatesRead;

    public Schema[] Actions { get; }

    /// <summary>The initial facts of the predicates that change.</summary>
    public HashSet<Fact> Fluents { get; }

    /// <summary>The other initial facts that actions or axioms read.</summary>
    public List<Fact> Statics { get; }

    /// <summary>Every parameter and quantified variable of the actions.</summary>
    public IEnumerable<Variable> Variables =>
        Actions.SelectMany(action =>
            VariablesOf(action.Applicable).Concat(action.Effects.SelectMany(effect => VariablesOf(effect.When)))
        );

    public bool IsFluent(int predicate) => Task.Domain.Fluents.Contains(predicate) && Predicates.Contains(predicate);

    private static IEnumerable<Variable> VariablesOf(Query query) =>
        query.Variables.Concat(query.Conjuncts.SelectMany(VariablesOf));

    private static IEnumerable<Variable> VariablesOf(Condition condition) =>
        condition switch
        {
            Exists exists => VariablesOf(exists.Query),
            Junction junction => junction.Operands.SelectMany(VariablesOf),
            _ => [],
        };
}
