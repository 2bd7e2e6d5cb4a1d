namespace BlocksPlanner.Tests.Support;

/// <summary>
/// A small propositional task with its own semantics, which share nothing with the product. A state is a bit for each
/// atom.
/// </summary>
internal sealed class RandomTask
{
    private const int Atoms = 8;

    private readonly Action[] actions;
    private readonly int initial;
    private readonly Cube goal;

    public RandomTask(int seed, bool hasConditions)
    {
        var random = new SeededRandom((ulong)seed);
        actions = [.. Enumerable.Range(0, 8).Select(_ => new Action(Draw(random.Below(3)), [.. DrawEffects()]))];
        initial = random.Below(1 << Atoms);
        int end = Enumerable.Range(0, 12).Aggregate(initial, (state, _) => Apply(state, random.Below(8)) ?? state);
        int asked = random.Below(1 << Atoms) | random.Below(1 << Atoms);
        goal = seed % 10 == 0 ? Draw(3) : new(end & asked, ~end & asked);

        Cube Draw(int size)
        {
            int mask = Enumerable.Range(0, size).Aggregate(0, (bits, _) => bits | (1 << random.Below(Atoms)));
            int values = random.Below(1 << Atoms);
            return new(mask & values, mask & ~values);
        }

        // The effects of one action are on different atoms.
        IEnumerable<(Cube, Cube)> DrawEffects()
        {
            var (sure, other) = (Draw(1 + random.Below(2)), Draw(1));
            yield return (default, sure);
            if (hasConditions && (sure.Atoms & other.Atoms) == 0 && random.Below(2) == 0)
                yield return (Draw(1), other);
        }
    }

    private readonly record struct Cube(int True, int False)
    {
        public int Atoms => True | False;

        public bool HoldsIn(int state) => (state & Atoms) == True;

        public bool Contradicts(Cube other) => ((True & other.False) | (False & other.True)) != 0;

        public override string ToString()
        {
            var (atoms, values) = (Atoms, True);
            var literals = from atom in Enumerable.Range(0, RandomTask.Atoms)
                           where (atoms >> atom & 1) == 1
                           select (values >> atom & 1) == 1 ? $"(p{atom})" : $"(not (p{atom}))";
            return $"(and {string.Join(' ', literals)})";
        }
    }

    private sealed record Action(Cube Precondition, (Cube When, Cube Then)[] Effects);

    public string Text =>
        $"(define (domain d) (:requirements :adl) (:predicates {Spell((1 << Atoms) - 1)})"
        + string.Concat(actions.Select((action, number) =>
            $"\n(:action a{number} :precondition {action.Precondition} :effect (and "
            + string.Concat(action.Effects.Select(each => $"(when {each.When} {each.Then})")) + "))"))
        + $")\n(define (problem p) (:domain d) (:init {Spell(initial)}) (:goal {goal}))";

    public static int NumberOf(string action) => action[2] - '0';

    /// <summary>By breadth-first search over sets of actions; null if there is no plan.</summary>
    public int? FewestForallSteps()
    {
        int[][] sets =
            [.. Enumerable.Range(1, 255).Select(set => Enumerable.Range(0, 8).Where(at => (set >> at & 1) == 1).ToArray())];
        HashSet<int> seen = [initial];
        List<int> layer = [initial];
        for (int steps = 0; layer is not []; steps++)
        {
            if (layer.Exists(goal.HoldsIn))
                return steps;
            var next = from state in layer from set in sets where IsForallStep(state, set) select Run(state, set);
            layer = [.. next.OfType<int>().Where(seen.Add)];
        }
        return null;
    }

    public bool IsPlan(IEnumerable<int> plan) => Run(initial, plan) is { } end && goal.HoldsIn(end);

    /// <summary>Whether every order of each step works, and leads to one state.</summary>
    public bool WorksInEveryOrder(IEnumerable<int[]> steps)
    {
        int? state = initial;
        foreach (int[] step in steps)
        {
            if (Orders(step).Select(order => Run(state, order)).Distinct().ToList() is not [{ } next])
                return false;
            state = next;
        }
        return true;
    }

    /// <summary>
    /// Whether some actions all apply at the start, agree in their effects, and run in every or some order.
    /// </summary>
    public bool IsFirstStep(int[] set, bool inEveryOrder)
    {
        Cube[] effects = [.. set.SelectMany(action => Effects(initial, action))];
        var runs = Orders(set).Select(order => Run(initial, order) is not null);
        return Array.TrueForAll(set, action => Apply(initial, action) is not null)
            && !effects.Any(effect => effects.Any(effect.Contradicts))
            && (inEveryOrder ? runs.All(works => works) : runs.Any(works => works));
    }

    /// <summary>By the definition of interference, which asks more than that all orders run.</summary>
    public bool IsFirstForallStep(int[] set) => IsForallStep(initial, set);

    public static IEnumerable<int[]> Orders(int[] items) =>
        items is []
            ? [[]]
            : from first in items from rest in Orders([.. items.Except([first])]) select (int[])[first, .. rest];

    private static string Spell(int state) =>
        string.Concat(Enumerable.Range(0, Atoms).Where(atom => (state >> atom & 1) == 1).Select(atom => $"(p{atom})"));

    private bool IsForallStep(int state, int[] set) =>
        Array.TrueForAll(set, action => actions[action].Precondition.HoldsIn(state))
        && Array.TrueForAll(set, one => Array.TrueForAll(set, other => one == other || !Disturbs(state, one, other)));

    private bool Disturbs(int state, int one, int other) =>
        Effects(state, one).Any(effect =>
            effect.Contradicts(actions[other].Precondition) || Effects(state, other).Any(effect.Contradicts))
        || actions[other].Effects.Any(effect => ((Apply(state, one) ^ state) & effect.When.Atoms) != 0);

    private IEnumerable<Cube> Effects(int state, int action) =>
        actions[action].Effects.Where(effect => effect.When.HoldsIn(state)).Select(effect => effect.Then);

    private int? Apply(int state, int action) =>
        actions[action].Precondition.HoldsIn(state)
            ? Effects(state, action).Aggregate(state, (next, effect) => (next & ~effect.False) | effect.True)
            : null;

    private int? Run(int? state, IEnumerable<int> plan) =>
        plan.Aggregate(state, (now, action) => now is { } known ? Apply(known, action) : null);
}
