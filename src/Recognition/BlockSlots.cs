namespace BlocksPlanner.Recognition;

/// <summary>
/// Which arguments of the changing predicates hold blocks, in a domain that may have no types. Two slots that one
/// variable of an action fills are of one sort; blocks are the sort that some predicate relates to itself.
/// </summary>
internal static class BlockSlots
{
    public static HashSet<(int Predicate, int Position)>? Find(ReadDomain domain)
    {
        List<HashSet<(int Predicate, int Position)>> sorts = [];
        foreach (var action in domain.Actions)
        {
            var slotsByVariable =
                from atom in action.AtomsRead.Concat(action.Effects.Select(effect => effect.Atom))
                where domain.IsFluent(atom.Predicate) || domain.Domain.Derived.Contains(atom.Predicate)
                from position in Enumerable.Range(0, atom.Terms.Length)
                where atom.Terms[position].IsVariable
                group (atom.Predicate, position) by atom.Terms[position].Index;
            foreach (var slots in slotsByVariable)
            {
                HashSet<(int, int)> merged =
                [
                    .. slots,
                    .. sorts.Where(sort => sort.Overlaps(slots)).SelectMany(sort => sort),
                ];
                sorts.RemoveAll(merged.Overlaps);
                sorts.Add(merged);
            }
        }
        return sorts.Find(sort =>
            sort.CountBy(slot => slot.Predicate).Any(slots => slots.Value > 1 && domain.IsFluent(slots.Key)));
    }
}
