namespace BlocksPlanner.Planning.Debugging;

/// <summary>Values for some variables that meet as many of some conditions as a greedy choice can.</summary>
/// <param name="Binding">The values.</param>
/// <param name="Unmet">The conditions that never hold for them.</param>
internal sealed record NearMiss(int[] Binding, Condition[] Unmet)
{
    /// <summary>Each order of the conditions costs a query for each of them.</summary>
    private const int MostOrders = 8;

    private const int MostTries = 100;

    /// <summary>
    /// Several, as the order in which conditions are kept decides which are left unmet. None if a variable has no
    /// object to take.
    /// </summary>
    public static IEnumerable<NearMiss> FindAll(Possibilities known, Query query, int[] binding)
    {
        Condition[] statics = [.. query.Conjuncts.Where(part => IsStatic(known, part))];
        Condition[] fluents = [.. query.Conjuncts.Except(statics)];
        IEnumerable<Condition[]> orders =
        [
            .. fluents.Reverse().Take(MostOrders).Select(Condition[] (last) =>
                [.. statics, .. fluents.Except([last]), last]),
            [.. fluents, .. statics],
        ];
        return orders.Select(order => Find(known.Evaluator, query, order, [.. binding])).OfType<NearMiss>();
    }

    public static bool IsStatic(Possibilities known, Condition condition) =>
        condition.Atoms.All(atom => known.Task.Domain.IsStatic(atom.Predicate));

    private static NearMiss? Find(Evaluator evaluator, Query query, Condition[] order, int[] binding)
    {
        var kept = new Query(query.Variables, []);
        foreach (var part in order)
        {
            var more = new Query(query.Variables, [.. kept.Conjuncts, part]);
            kept = evaluator.Find(more, binding, () => true) ? more : kept;
        }
        // An instance that names an object twice, as a move from a place to itself does, shows the least.
        int tries = 0;
        bool isFound =
            evaluator.Find(kept, binding, () => binding.Distinct().Count() == binding.Length || ++tries > MostTries)
            || evaluator.Find(kept, binding, () => true);
        return isFound ? new(binding, [.. query.Conjuncts.Where(part => !evaluator.Holds(part, binding))]) : null;
    }
}
