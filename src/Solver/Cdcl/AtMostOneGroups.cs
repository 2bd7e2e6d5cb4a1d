using System.Runtime.CompilerServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Groups of literals of which at most one is true. A group of n stands for n(n - 1)/2 binary clauses, and writes one
/// of them only when it is a reason or a conflict.
/// </summary>
internal sealed class AtMostOneGroups(ClauseArena arena, Trail trail)
{
    private sealed record Membership(Literal[] Group, Membership? Next);

    /// <summary>By literal code. A literal beyond its end is in no group.</summary>
    private Membership?[] memberships = [];

    public bool IsEmpty => memberships.Length == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Literal literal) =>
        (uint)literal.Code < (uint)memberships.Length && memberships[literal.Code] is not null;

    /// <summary>Needs members that are free, or that still wait on the trail to be propagated.</summary>
    public void Add(Literal[] group)
    {
        foreach (var member in group)
        {
            if (member.Code >= memberships.Length)
                Array.Resize(ref memberships, 2 * member.Code);
            memberships[member.Code] = new Membership(group, memberships[member.Code]);
            arena.ReserveReason(member.Variable);
        }
    }

    /// <summary>
    /// Makes the others false in each group of a true literal. Returns a clause that is false, or
    /// <see cref="ClauseArena.None"/>.
    /// </summary>
    public int Propagate(Literal member)
    {
        for (var each = memberships[member.Code]; each is not null; each = each.Next)
        {
            foreach (var other in each.Group)
            {
                // A written reason has three literals, so the member is there twice.
                if (trail.IsFree(other))
                    trail.Assign(!other, arena.WriteReason(other.Variable, !other, !member, !member), !member);
                else if (trail.IsTrue(other) && other != member)
                    return arena.WriteReason(0, !other, !member, !member);
            }
        }
        return ClauseArena.None;
    }
}
