using System.Numerics;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Keeps a total order transitive without its cubic number of clauses: when a comes before b, all that is before a is
/// before b too, and a is before all that b is. Bit sets find those elements a word at a time, and the clause
/// "a &lt; b and b &lt; c imply a &lt; c" is written out only as the reason for a literal. Invariant: the sets hold
/// exactly the order's literals on the trail up to <c>head</c>.
/// </summary>
internal sealed class OrderPropagator(ClauseArena arena, Trail trail)
{
    /// <summary>By literal code: which element the literal puts before which. Both are 0 for other literals.</summary>
    private (ushort Earlier, ushort Later)[] pairs = [];

    /// <summary>Row a, column b: the literal "a is before b". Elements count from 1.</summary>
    private Literal[] before = [];

    private ulong[] successors = [], predecessors = [];
    private int count = 1, capacity, words, head;

    public bool IsUpToDate => head == trail.Count;

    public void Reserve(int variables) => Array.Resize(ref pairs, 2 * variables);

    /// <summary>
    /// Needs the root level, and for each earlier element a new variable that says that it comes first.
    /// </summary>
    public void AddElement(ReadOnlySpan<Literal> othersFirst)
    {
        if (count >= capacity)
            Grow();
        for (int other = 1; other < count; other++)
        {
            var literal = othersFirst[other - 1];
            (before[(other * capacity) + count], before[(count * capacity) + other]) = (literal, !literal);
            (pairs[literal.Code], pairs[(!literal).Code]) = (
                ((ushort)other, (ushort)count),
                ((ushort)count, (ushort)other)
            );
            arena.ReserveReason(literal.Variable);
        }
        count = checked((ushort)(count + 1));
    }

    /// <summary>
    /// Draws the consequences of the trail. Returns a clause that is false, or <see cref="ClauseArena.None"/>.
    /// </summary>
    public int Propagate()
    {
        while (head < trail.Count)
        {
            var literal = trail[head++];
            var (a, b) = pairs[literal.Code];
            if (a == 0)
                continue;
            Flip(a, b);
            for (int word = 0; word < words; word++)
            {
                for (
                    ulong rest = successors[(b * words) + word] & ~successors[(a * words) + word];
                    rest != 0;
                    rest &= rest - 1
                )
                {
                    int c = (word << 6) + BitOperations.TrailingZeroCount(rest);
                    if (!Imply(Before(a, c), literal, Before(b, c)))
                        return ClauseArena.ReasonFor(0);
                }
                for (
                    ulong rest = predecessors[(a * words) + word] & ~predecessors[(b * words) + word];
                    rest != 0;
                    rest &= rest - 1
                )
                {
                    int c = (word << 6) + BitOperations.TrailingZeroCount(rest);
                    if (!Imply(Before(c, b), Before(c, a), literal))
                        return ClauseArena.ReasonFor(0);
                }
            }
        }
        return ClauseArena.None;
    }

    /// <summary>Forgets the literals from a position of the trail on.</summary>
    public void UndoFrom(int position)
    {
        for (; head > position; head--)
        {
            if (pairs[trail[head - 1].Code] is (not 0 and var a, var b))
                Flip(a, b);
        }
    }

    private Literal Before(int earlier, int later) => before[(earlier * capacity) + later];

    private bool Imply(Literal conclusion, Literal first, Literal second)
    {
        if (trail.IsTrue(conclusion))
            return true;
        bool isFree = trail.IsFree(conclusion);
        int reason = arena.WriteReason(isFree ? conclusion.Variable : 0, conclusion, !first, !second);
        if (isFree)
            trail.Assign(conclusion, reason);
        return isFree;
    }

    private void Flip(int earlier, int later)
    {
        successors[(earlier * words) + (later >> 6)] ^= 1UL << later;
        predecessors[(later * words) + (earlier >> 6)] ^= 1UL << earlier;
    }

    private void Grow()
    {
        var (old, oldCapacity) = (before, capacity);
        (capacity, words, head) = (capacity + 64, words + 1, 0);
        (before, successors, predecessors) = (
            new Literal[capacity * capacity],
            new ulong[capacity * words],
            new ulong[capacity * words]
        );
        for (int row = 0; row < oldCapacity; row++)
            old.AsSpan(row * oldCapacity, oldCapacity).CopyTo(before.AsSpan(row * capacity));
    }
}
