using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>
/// Makes the task of a problem that is values and not text, for a domain without types or constants. An atom is given
/// as its words: a predicate and then objects, all declared and in lower case.
/// </summary>
internal sealed class TaskBuilder(Domain domain, string[] objects)
{
    private readonly Dictionary<string, int> numbers =
        objects.Index().ToDictionary(each => each.Item, each => each.Index);

    /// <param name="init">The atoms that are true at the start.</param>
    /// <param name="goal">For each of its parts, the atoms of which one must hold.</param>
    /// <param name="values">Those of the functions, if the best plan is the cheapest.</param>
    public PlanningTask Build(
        IEnumerable<string[]> init,
        IEnumerable<string[][]> goal,
        IEnumerable<(string[] Term, decimal Value)>? values = null
    ) =>
        new(domain, domain.Definition with { IsDomain = false, Sections = [] })
        {
            Predicates = domain.Predicates,
            Objects = new([.. objects.Select(name => new TypedName(name, name, Definition.Untyped, 0))], domain.Types),
            ObjectNumbers = numbers,
            Init = init.ToDictionary(atom => AtomOf(atom).Ground([]), _ => 0),
            InitOffset = 0,
            FunctionValues = (values ?? []).ToDictionary(each => TermOf(each.Term), each => each.Value),
            Goal = new Schema("goal", 0, [], 0, [.. goal.Select(AnyOf)], []),
            HasMetric = values is not null,
            InitialCost = 0,
        };

    private static Expression ListOf(string[] words) => Expression.List([.. words]);

    private Fact TermOf(string[] words) =>
        new(domain.Functions.Find(words[0]), [.. words.Skip(1).Select(name => numbers[name])]);

    private Atom AtomOf(string[] words) =>
        new(domain.Predicates.Find(words[0]), [.. words.Skip(1).Select(name => new Term(false, numbers[name]))]);

    private Requirement AnyOf(string[][] atoms) =>
        atoms is [var only]
            ? new(AtomOf(only), ListOf(only))
            : new(new Junction(false, [.. atoms.Select(AtomOf)]), Expression.List(["or", .. atoms.Select(ListOf)]));
}
