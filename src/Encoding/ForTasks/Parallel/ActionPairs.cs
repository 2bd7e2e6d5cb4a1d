using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Tells which two actions the other axioms already keep out of one step, as their preconditions or their effects are
/// mutex. Such a pair needs no clause, and no place in an order. The pairs are too many to try all in a large task.
/// </summary>
internal sealed class ActionPairs(GroundAction[] actions, Invariants invariants)
{
    private readonly AtomLiteral[][] sureEffects = Array.ConvertAll(actions, action =>
        action.Effects.Where(effect => effect.Condition == GroundCondition.True).Select(each => each.Literal).ToArray());

    private long triesLeft = 500_000 + (20L * actions.Length);

    /// <summary>When in doubt, true.</summary>
    public bool MayCoincide(int first, int second) =>
        --triesLeft < 0
        || (MayAllHold(actions[first].Precondition.Literals, actions[second].Precondition.Literals)
            && MayAllHold(sureEffects[first], sureEffects[second]));

    private bool MayAllHold(AtomLiteral[] some, AtomLiteral[] others)
    {
        foreach (var one in some)
        {
            foreach (var other in others)
            {
                if (!invariants.MayBothHold(one, other))
                    return false;
            }
        }
        return true;
    }
}
