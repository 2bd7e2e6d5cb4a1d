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
        var orders = fluents.Reverse().Take(MostOrders).Concat(statics.Reverse().Take(MostOrders))
            .Select(Condition[] (last) => [.. statics.Concat(fluents).Except([last]), last])
            .DefaultIfEmpty([]);
        return orders.Select(order => Find(known, query, order, [.. binding])).OfType<NearMiss>()
            .DistinctBy(miss => (ObjectTuple)miss.Binding);
    }

    public static bool IsStatic(Possibilities known, Condition condition) =>
        condition.Atoms.All(atom => known.Task.Domain.IsStatic(atom.Predicate));

    private static NearMiss? Find(Possibilities known, Query query, Condition[] order, int[] binding)
    {
        var (evaluator, kept) = (known.Evaluator, new Query(query.Variables, []));
        foreach (var part in order)
        {
            var more = new Query(query.Variables, [.. kept.Conjuncts, part]);
            kept = evaluator.Find(more, binding, () => true) ? more : kept;
        }
        var dropped = query.Conjuncts.Except(kept.Conjuncts).ToArray();
        // On a large map, the first values that come would seldom include the one link that goes only the other way.
        var withWayBack =
            from link in dropped.OfType<Atom>()
            where link is { IsPositive: true, Terms.Length: 2 } && IsStatic(known, link)
            select new Query(query.Variables, [.. kept.Conjuncts, link with { Terms = [link.Terms[1], link.Terms[0]] }]);
        return withWayBack.Prepend(kept).SelectMany(each => FirstValues(evaluator, each, binding))
            .Select(each => new NearMiss(each, [.. dropped.Where(part => !evaluator.Holds(part, each))]))
            .MinBy(miss => miss.Oddness(known.Omissions));
    }

    private static List<int[]> FirstValues(Evaluator evaluator, Query query, int[] binding)
    {
        List<int[]> found = [];
        evaluator.Find(query, binding, () =>
        {
            found.Add([.. binding]);
            return found.Count == MostTries;
        });
        return found;
    }

    /// <summary>
    /// How unlikely it is that what it lacks was left out; and then whether it names an object twice, as a move from a
    /// place to itself does.
    /// </summary>
    private (int, bool) Oddness(Omissions omissions) =>
        (Unmet.OfType<Atom>().Sum(atom => (int)omissions.Judge(FactLiteral.Of(atom, Binding))),
            Binding.Distinct().Count() < Binding.Length);
}
