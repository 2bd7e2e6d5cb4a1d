using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Tells which two actions the other axioms already keep out of one step, as their preconditions or their effects are
/// mutex. Such a pair needs no clause, and no place in an order. The pairs are too many to try all in a large task.
/// </summary>
/// <param name="actions">By number.</param>
/// <param name="invariants">They hold before each step, by induction.</param>
/// <param name="areAllStated">Whether the formula has all the mutexes. Only then do they hold after any step too.</param>
internal sealed class ActionPairs(GroundAction[] actions, Invariants invariants, bool areAllStated)
{
    private readonly AtomLiteral[][] sureEffects = Array.ConvertAll(actions, action =>
        action.Effects.Where(effect => effect.Condition == GroundCondition.True).Select(each => each.Literal).ToArray());

    private long triesLeft = 500_000 + (20L * actions.Length);

    /// <summary>When in doubt, true.</summary>
    public bool MayCoincide(int first, int second) =>
        --triesLeft < 0
        || (MayAllHold(actions[first].Precondition.Literals, actions[second].Precondition.Literals, byMutexes: true)
            && MayAllHold(sureEffects[first], sureEffects[second], areAllStated));

    private bool MayAllHold(AtomLiteral[] some, AtomLiteral[] others, bool byMutexes)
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
