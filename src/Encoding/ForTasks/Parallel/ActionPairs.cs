using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Tells which two actions the other axioms already keep out of one step, as their preconditions or their effects are
/// mutex. Such a pair needs no clause, and no place in an order. The pairs are too many to try all in a large task.
/// </summary>
/// <param name="actions">By number.</param>
/// <param name="instance">Its invariants hold before each step, by induction.</param>
/// <param name="areAllStated">Whether the formula has all the mutexes. Only then do they hold after a step.</param>
internal sealed class ActionPairs(GroundAction[] actions, Instance instance, bool areAllStated)
{
    private readonly Invariants invariants = instance.Invariants;

    private readonly AtomLiteral[][] sureEffects = Array.ConvertAll(actions, action =>
        action.Effects.Where(effect => effect.Condition == GroundCondition.True).Select(each => each.Literal).ToArray());

    /// <summary>
    /// By the code of a literal, the last precondition that it was found to be compatible with. One action is tried
    /// against many in a row, so this saves comparing two long preconditions literal by literal each time.
    /// </summary>
    private readonly AtomLiteral[]?[] compatibleWith = new AtomLiteral[2 * instance.Task.Atoms.Length][];

    private long triesLeft = 500_000 + (20L * actions.Length);

    /// <summary>When in doubt, true.</summary>
    public bool MayCoincide(int first, int second)
    {
        instance.Cancellation.ThrowIfCancellationRequested();
        return --triesLeft < 0
            || (MayBothApply(actions[first].Precondition.Literals, actions[second].Precondition.Literals)
                && MayAllHold(sureEffects[first], sureEffects[second], areAllStated));
    }

    private bool MayBothApply(AtomLiteral[] precondition, AtomLiteral[] others)
    {
        foreach (var other in others)
        {
            if (compatibleWith[other.Code] == precondition)
                continue;
            if (!MayAllHold(precondition, [other], byMutexes: true))
                return false;
            compatibleWith[other.Code] = precondition;
        }
        return true;
    }

    private bool MayAllHold(AtomLiteral[] some, ReadOnlySpan<AtomLiteral> others, bool byMutexes)
    {
        foreach (var one in some)
        {
            foreach (var other in others)
            {
                if (byMutexes ? !invariants.MayBothHold(one, other) : one == !other)
                    return false;
            }
        }
        return true;
    }
}
