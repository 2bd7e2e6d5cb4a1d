using System.Runtime.CompilerServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Unit propagation with two watched literals. Invariant: a clause is on the watch lists of its first two literals, and
/// once propagation ends neither is false unless the clause is satisfied. Backtracking keeps that true for free.
/// </summary>
internal sealed class Propagator(ClauseArena arena, Trail trail, AtMostOneGroups groups)
{
    /// <summary>The watch lists of so many waiting literals are loaded while an earlier one is visited.</summary>
    private const int Lookahead = 5;

    private readonly WatchLists watches = new();

    public long Propagations { get; private set; }

    public void Reserve(int capacity) => watches.Reserve(capacity);

    public void Attach(int clause)
    {
        var literals = arena.Literals(clause);
        int tagged = literals.Length == 2 ? ~clause : clause;
        watches.Append(literals[0], new Watch(literals[1], tagged));
        watches.Append(literals[1], new Watch(literals[0], tagged));
    }

    /// <summary>Watches every clause afresh, binary ones first, as they are the cheapest way to a conflict.</summary>
    public void AttachAll()
    {
        watches.Clear();
        foreach (bool binary in (ReadOnlySpan<bool>)[true, false])
        {
            for (int clause = 0; clause < arena.End; clause = arena.Next(clause))
            {
                if (arena.Header(clause).Size == 2 == binary)
                    Attach(clause);
            }
        }
    }

    /// <summary>
    /// Sets every literal that is forced. Returns a clause that is false, or <see cref="ClauseArena.None"/>.
    /// </summary>
    public unsafe int Propagate()
    {
        int conflict = ClauseArena.None, start = trail.Propagated, fetched = start + 1;
        // Pointers, because most of all solving time is spent here, and bounds checks would be a good part of it.
        fixed (sbyte* values = trail.Values)
        fixed (int* words = arena.Words)
        {
            while (conflict == ClauseArena.None && trail.Propagated < trail.Count)
            {
                for (int ahead = Math.Min(trail.Count, trail.Propagated + Lookahead); fetched < ahead; fetched++)
                    watches.Prefetch(!trail[fetched]);
                var literal = trail[trail.Propagated++];
                conflict = VisitWatches(!literal, values, words);
                if (conflict == ClauseArena.None && groups.Contains(literal))
                    conflict = groups.Propagate(literal);
            }
        }
        Propagations += trail.Propagated - start;
        return conflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe int VisitWatches(Literal falsified, sbyte* values, int* words)
    {
        ref var list = ref watches[falsified];
        int conflict = ClauseArena.None;
        fixed (Watch* first = &watches.FirstOf(list))
        {
            Watch* read = first, end = first + list.Count;
            // Most binary clauses lead the list, and their watches never change, so this loop writes none. Without it,
            // the same search takes up to 7% more instructions. One added since AttachAll may lie further on.
            for (; read != end && read->Clause < 0; read++)
            {
                sbyte value = values[read->Blocker.Code];
                if (value == Trail.True)
                    continue;
                if (value == Trail.False)
                    return ~read->Clause;
                trail.Assign(read->Blocker, ~read->Clause, partner: falsified);
            }

            var write = read;
            while (read != end)
            {
                var watch = *write++ = *read++;
                if (values[watch.Blocker.Code] == Trail.True)
                    continue;

                var other = watch.Blocker;
                int clause = watch.Clause;
                if (clause < 0)
                    clause = ~clause;
                else
                {
                    var header = (ClauseHeader*)(words + clause);
                    var literals = (Literal*)(header + 1);
                    other = new Literal(literals[0].Code ^ literals[1].Code ^ falsified.Code);
                    write[-1] = new Watch(other, clause);
                    if (values[other.Code] == Trail.True)
                        continue;

                    var candidate = FindNotFalse(header, values);
                    if (candidate != null)
                    {
                        var replacement = *candidate;
                        if (values[replacement.Code] == Trail.True)
                        {
                            write[-1] = new Watch(replacement, clause);
                            continue;
                        }
                        (literals[0], literals[1], *candidate) = (other, replacement, falsified);
                        watches.Append(replacement, *--write);
                        continue;
                    }
                }

                if (values[other.Code] == Trail.Free)
                    trail.Assign(other, clause);
                else
                {
                    conflict = clause;
                    while (read != end)
                        *write++ = *read++;
                }
            }
            list.Count = (int)(write - first);
        }
        return conflict;
    }

    /// <summary>An unwatched literal that is not false, searched for in a circle; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Literal* FindNotFalse(ClauseHeader* header, sbyte* values)
    {
        var literals = (Literal*)(header + 1);
        Literal* middle = literals + header->SearchFrom, end = literals + header->Size, next = middle;
        while (next != end && values[next->Code] == Trail.False)
            next++;
        if (next == end)
        {
            next = literals + 2;
            while (next != middle && values[next->Code] == Trail.False)
                next++;
            if (next == middle)
                return null;
        }
        header->SearchFrom = (int)(next - literals);
        return next;
    }
}
