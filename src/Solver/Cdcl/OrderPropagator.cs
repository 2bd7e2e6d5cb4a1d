using System.Numerics;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Keeps a total order transitive without its cubic number of clauses: when a comes before b, all that is before a is
/// before b too, and a is before all that b is. Bit sets find those elements a word at a time, and the clause
/// "a &lt; b and b &lt; c imply a &lt; c" is written out only as the reason for a literal. Invariant: the sets hold
/// the transitive closure of the order's literals on the trail up to <c>head</c>, and all of that is on the trail. So a
/// literal that follows from others costs nothing when its turn comes.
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
            var (a, b) = pairs[trail[head++].Code];
            if (a != 0 && (successors[(a * words) + (b >> 6)] & (1UL << b)) == 0 && !Close(a, b))
                return ClauseArena.ReasonFor(0);
        }
        return ClauseArena.None;
    }

    /// <summary>Forgets the literals that end the trail.</summary>
    public void Undo(ReadOnlySpan<Literal> literals)
    {
        head = Math.Min(head, trail.Count - literals.Length);
        foreach (var literal in literals)
        {
            var (earlier, later) = pairs[literal.Code];
            successors[(earlier * words) + (later >> 6)] &= ~(1UL << later);
            predecessors[(later * words) + (earlier >> 6)] &= ~(1UL << earlier);
        }
    }

    /// <summary>Puts a, and all before it, before b and all after it. Returns false at a conflict.</summary>
    private bool Close(int a, int b)
    {
        Insert(a, b);
        if (!PutBeforeSuccessors(a, b))
            return false;
        for (int word = 0; word < words; word++)
        {
            ulong rest = predecessors[(a * words) + word] & ~predecessors[(b * words) + word];
            for (; rest != 0; rest &= rest - 1)
            {
                int earlier = (word << 6) + BitOperations.TrailingZeroCount(rest);
                if (!Imply(earlier, a, b) || !PutBeforeSuccessors(earlier, b))
                    return false;
            }
        }
        return true;
    }

    private bool PutBeforeSuccessors(int a, int b)
    {
        for (int word = 0; word < words; word++)
        {
            ulong rest = successors[(b * words) + word] & ~successors[(a * words) + word];
            for (; rest != 0; rest &= rest - 1)
            {
                if (!Imply(a, b, (word << 6) + BitOperations.TrailingZeroCount(rest)))
                    return false;
            }
        }
        return true;
    }

    /// <summary>Concludes a &lt; c from a &lt; b and b &lt; c. Returns false if that is false.</summary>
    private bool Imply(int a, int b, int c)
    {
        var conclusion = Before(a, c);
        if (trail.IsFalse(conclusion))
        {
            arena.WriteReason(0, conclusion, !Before(a, b), !Before(b, c));
            return false;
        }
        if (trail.IsFree(conclusion))
            trail.Assign(conclusion, arena.WriteReason(conclusion.Variable, conclusion, !Before(a, b), !Before(b, c)));
        Insert(a, c);
        return true;
    }

    private Literal Before(int earlier, int later) => before[(earlier * capacity) + later];

    private void Insert(int earlier, int later)
    {
        successors[(earlier * words) + (later >> 6)] |= 1UL << later;
        predecessors[(later * words) + (earlier >> 6)] |= 1UL << earlier;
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
