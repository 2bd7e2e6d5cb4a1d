namespace BlocksPlanner.Planning.Debugging;

/// <summary>How likely it is that a fact is false only by a slip, from the likeliest.</summary>
internal enum Omission
{
    /// <summary>It fills a gap: a truck has no place, a road has no way back, or an action only takes away.</summary>
    Gap,

    /// <summary>No fact of its kind is ever true, though an action asks for one.</summary>
    WholeKind,

    /// <summary>One more of its kind, such as another road.</summary>
    Further,

    /// <summary>It has a rival in :init, but no action adds any fact of its kind. An effect may be missing.</summary>
    NeverAdded,

    /// <summary>:init has no fact of its kind, but an action adds them, so they may be meant to start false.</summary>
    MayComeLater,

    /// <summary>It would put a thing in two places, make a crane a truck, or give away a goal.</summary>
    Absurd = 7,
}

/// <summary>Guesses from the rest of a task which facts its author may have left out. No claim rests on that.</summary>
internal sealed class Omissions(PlanningTask task)
{
    /// <summary>A place in which :init or the goal has an object.</summary>
    private readonly record struct Role(int Predicate, int Place, bool IsInGoal);

    /// <summary>Fewer facts than this are often unique in some place by chance.</summary>
    private const int FactsOfAPattern = 3;

    private readonly ILookup<int, Fact> facts = task.Init.Keys.ToLookup(fact => fact.Predicate);
    private readonly Dictionary<(int Predicate, int Place), HashSet<Fact>> keys = [];
    private readonly Dictionary<int, HashSet<Role>> usualRoles = [];
    private readonly Dictionary<(int Predicate, string Kind), int> countsWithout = [];

    private readonly HashSet<FactLiteral> goals =
        [.. task.Goal.Conjuncts.OfType<Atom>().Select(atom => FactLiteral.Of(atom, []))];

    private readonly ILookup<(int Predicate, bool IsPositive), Schema> changers = task.Domain.Changers;

    private ILookup<int, Role> Roles =>
        field ??= RolesIn(task.Init.Keys, isInGoal: false).Union(RolesIn(goals.Select(goal => goal.Fact), true))
            .ToLookup(each => each.Object, each => each.Role);

    private ILookup<string, int> ObjectsByKind => field ??= Enumerable.Range(0, task.Objects.Count).ToLookup(KindOf);

    private HashSet<int> TwoWayPredicates =>
        field ??= [.. from fact in task.Init.Keys where task.Init.ContainsKey(fact.Reversed()) select fact.Predicate];

    public Omission Judge(FactLiteral literal)
    {
        var fact = literal.Fact;
        bool canBeMade = changers.Contains((fact.Predicate, literal.IsPositive));
        bool repeatsAnObject = fact.Arguments.Distinct().Count() < fact.Arguments.Length;
        if (repeatsAnObject || task.Domain.Derived.Contains(fact.Predicate) || (canBeMade && goals.Contains(literal)))
            return Omission.Absurd;
        if (!literal.IsPositive || literal.HoldsAtStart(task))
            return canBeMade ? Omission.Absurd : Omission.Further;
        if (!facts.Contains(fact.Predicate))
            return canBeMade ? Omission.MayComeLater : Omission.WholeKind;
        return IsSort(fact.Predicate) ? JudgeSort(fact) : JudgeRelation(fact, canBeMade);
    }

    private static IEnumerable<(int Object, Role Role)> RolesIn(IEnumerable<Fact> some, bool isInGoal) =>
        some.SelectMany(fact => fact.Arguments.Select((each, at) => (each, new Role(fact.Predicate, at, isInGoal))));

    private static Fact Without(Fact fact, int place) =>
        fact with { Arguments = fact.Arguments.Where((_, at) => at != place).ToArray() };

    /// <summary>An object that has just the same sorts as another is not likely to lack one.</summary>
    private Omission JudgeSort(Fact fact) =>
        !UsualRoles(fact.Predicate).IsSupersetOf(Roles[fact.Arguments[0]]) ? Omission.Absurd
        : SortsOf(fact.Arguments[0]).Any() && ObjectsByKind[KindOf(fact.Arguments[0])].Count() > 1
            ? Omission.Further
        : Omission.Gap;

    private Omission JudgeRelation(Fact fact, bool canBeMade)
    {
        var (predicate, arity) = (fact.Predicate, fact.Arguments.Length);
        bool isStatic = task.Domain.IsStatic(predicate);
        var (isWayBack, isOfMap) = (task.Init.ContainsKey(fact.Reversed()), TwoWayPredicates.Contains(predicate));
        if (isStatic && arity == 2 && (isWayBack || isOfMap))
            return isWayBack && isOfMap ? Omission.Gap : Omission.Further;
        if (HasRival(fact, arity - 1))
            return canBeMade || isStatic ? Omission.Absurd
                : changers[(predicate, false)].Any(OnlyDeletes) ? Omission.Gap
                : Omission.NeverAdded;
        int thing = fact.Arguments[0];
        if (Roles[thing].Any(role => role.Predicate == predicate && !role.IsInGoal))
            return Enumerable.Range(0, arity).Any(place => HasRival(fact, place)) ? Omission.Absurd : Omission.Further;
        // A flag that an action sets, such as "open", is often false for just one object.
        bool isFlag = arity == 1 && canBeMade;
        return !isFlag && CountWithout(predicate, KindOf(thing)) == 1 ? Omission.Gap : Omission.Further;

        static bool OnlyDeletes(Schema action) => action.Effects.All(effect => !effect.Atom.IsPositive);
    }

    private bool IsSort(int predicate) => task.Predicates[predicate].Arity == 1 && task.Domain.IsStatic(predicate);

    private IEnumerable<int> SortsOf(int thing) => Roles[thing].Select(role => role.Predicate).Where(IsSort).Order();

    /// <summary>Objects are of one kind if they have just the same types and sorts.</summary>
    private string KindOf(int thing) =>
        string.Join(' ', [.. task.Objects[thing].Types, .. SortsOf(thing).Select(sort => $"{sort}")]);

    /// <summary>How many objects of a kind come first in no fact of a predicate.</summary>
    private int CountWithout(int predicate, string kind)
    {
        if (!countsWithout.TryGetValue((predicate, kind), out int count))
            countsWithout[(predicate, kind)] = count =
                ObjectsByKind[kind].Count(thing => !Roles[thing].Contains(new(predicate, 0, IsInGoal: false)));
        return count;
    }

    /// <summary>All the roles of the objects that come first in the facts of a predicate.</summary>
    private HashSet<Role> UsualRoles(int predicate) =>
        usualRoles.GetValueOrDefault(predicate)
        ?? (usualRoles[predicate] = [.. facts[predicate].SelectMany(fact => Roles[fact.Arguments[0]])]);

    /// <summary>Whether :init has one value for a place wherever the others are given, and another one here.</summary>
    private bool HasRival(Fact fact, int place)
    {
        var (predicate, count) = (fact.Predicate, facts[fact.Predicate].Count());
        // A fact of one object is a position only if each action that adds it trades it for another.
        bool mayBeFunction = fact.Arguments.Length == 1
            ? changers[(predicate, true)].All(changers[(predicate, false)].Contains)
            : place == fact.Arguments.Length - 1 || count >= FactsOfAPattern;
        if (!keys.TryGetValue((predicate, place), out var given))
            keys[(predicate, place)] = given = [.. facts[predicate].Select(each => Without(each, place))];
        return mayBeFunction && given.Count == count && given.Contains(Without(fact, place));
    }
}
