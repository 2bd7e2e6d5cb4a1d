namespace BlocksPlanner.Recognition;

/// <summary>The domain's side of a <see cref="ReadPart"/>. Tasks that read the same predicates can share it.</summary>
internal sealed class ReadDomain
{
    private const int MostSchemas = 200;

    public ReadDomain(Domain domain, IReadOnlySet<int> predicates)
    {
        (Domain, Predicates) = (domain, predicates);
        Actions =
        [
            .. domain.Actions.Select(action =>
                action with
                {
                    Effects = Array.FindAll(action.Effects, effect => predicates.Contains(effect.Atom.Predicate)),
                }
            ),
        ];
        var readers = Actions.Concat(predicates.SelectMany(predicate => domain.AxiomsFor[predicate]));
        var tested = readers.SelectMany(each => each.AtomsRead).Select(atom => atom.Predicate);
        Statics = [.. tested.Where(predicate => !IsFluent(predicate))];
        Slots = Actions.Length <= MostSchemas ? BlockSlots.Find(this) : null;
    }

    public Domain Domain { get; }

    public IReadOnlySet<int> Predicates { get; }

    public Schema[] Actions { get; }

    /// <summary>The predicates that actions or axioms read, and no action changes.</summary>
    public HashSet<int> Statics { get; }

    /// <summary>The arguments that hold blocks; null if there are none, or too many actions to look.</summary>
    public HashSet<(int Predicate, int Position)>? Slots { get; }

    /// <summary>Those of the parameters and the quantified variables of the actions.</summary>
    public IReadOnlyList<string> TypesUsed =>
        field ??= [.. Actions.SelectMany(VariablesOf).SelectMany(variable => variable.Types).Distinct()];

    public bool IsFluent(int predicate) => Domain.Fluents.Contains(predicate) && Predicates.Contains(predicate);

    private static IEnumerable<Variable> VariablesOf(Schema action) =>
        VariablesOf(action.Applicable).Concat(action.Effects.SelectMany(effect => VariablesOf(effect.When)));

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
