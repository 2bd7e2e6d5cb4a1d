using System.Numerics;

namespace BlocksPlanner.Recognition.Twists;

/// <summary>An action with objects for some of its parameters.</summary>
/// <param name="Action">The schema.</param>
/// <param name="Arguments">By parameter, an object or <see cref="BlockSort.NoObject"/>.</param>
internal readonly record struct PartialCall(Schema Action, int[] Arguments)
{
    /// <summary>Tells apart the calls that need different queries.</summary>
    public (int, BigInteger) Shape =>
        (Action.Offset, Arguments.Aggregate(BigInteger.Zero, (bits, each) => (bits << 1) + (each < 0 ? 0 : 1)));

    public IEnumerable<Variable> Unbound =>
        Action.Parameters.Zip(Arguments).Where(each => each.Second < 0).Select(each => each.First);

    /// <summary>Null if the objects do not fit. A slot or an object below 0 is passed over.</summary>
    public static PartialCall? Of(PlanningTask task, Schema action, params ReadOnlySpan<(int Slot, int Object)> known)
    {
        int[] arguments = Array.ConvertAll(action.Parameters, _ => BlockSort.NoObject);
        foreach (var (slot, each) in known)
        {
            if (slot < 0 || each < 0)
                continue;
            if (!task.Objects.Fits(each, action.Parameters[slot]) || (arguments[slot] >= 0 && arguments[slot] != each))
                return null;
            arguments[slot] = each;
        }
        return new(action, arguments);
    }

    /// <summary>All that may give a fact a value.</summary>
    public static IEnumerable<PartialCall> Achieving(PlanningTask task, GoalLiteral literal) =>
        (
            from action in task.Domain.Actions
            from effect in action.Effects
            where effect.Atom.Predicate == literal.Fact.Predicate && effect.Atom.IsPositive == literal.Value
            let pairs = effect.Atom.Terms.Zip(literal.Fact.Arguments)
            where pairs.All(pair => pair.First.IsVariable || pair.First.Index == pair.Second)
            let known = pairs.Where(pair => pair.First.IsVariable && pair.First.Index < action.Parameters.Length)
            select Of(task, action, [.. known.Select(pair => (pair.First.Index, pair.Second))])
        ).OfType<PartialCall>();
}
