namespace BlocksPlanner.World;

/// <summary>Finds why no state meets a goal. On an unlimited table, every other goal can be reached.</summary>
internal static class GoalConflicts
{
    public static Impossibility? Find(Problem problem) =>
        problem.Impossibility
        ?? FindRivals(problem)
        ?? FindCovered(problem)
        ?? FindRing(problem)
        ?? FindRivalsForPlace(problem)
        ?? FindTornTower(problem);

    private static Impossibility? FindRivals(Problem problem)
    {
        Func<Support, string> name = problem.Mention;
        foreach (var (block, support) in problem.Goal.Placements)
        {
            if (problem.Goal.SupportOf(block) is var other && other != support)
                return new($"the goal puts {name(block)} on both {name(support)} and {name(other)}", block);
            if (!support.IsTable && problem.Goal.CoverOf(support.Block) is var rival && rival != block)
                return new($"the goal puts both {name(block)} and {name(rival)} on {name(support)}", block, rival);
        }
        return null;
    }

    private static Impossibility? FindCovered(Problem problem) =>
        (
            from block in problem.Goal.Clear
            let cover = problem.Goal.CoverOf(block)
            where cover != Blocks.Nothing
            select new Impossibility(
                $"the goal wants {problem.Mention(block)} clear, and puts {problem.Mention(cover)} on it",
                block,
                cover
            )
        ).FirstOrDefault();

    private static Impossibility? FindRing(Problem problem)
    {
        return Blocks.FindRing(problem.Goal.Supports) switch
        {
            null => null,
            [int block] => new($"the goal puts {problem.Mention(block)} on itself", block),
            var ring => new($"the goal has a cycle: {Words.List(ring.Select(Placed))}", [.. ring]),
        };

        string Placed(int block) => $"{problem.Mention(block)} on {problem.Mention(problem.Goal.SupportOf(block))}";
    }

    private static Impossibility? FindRivalsForPlace(Problem problem) =>
        (
            from location in problem.Goal.Locations.Distinct()
            where problem.Goal.SupportOf(location.Block).IsTable
            group location.Block by location.Place into rivals
            where rivals.Count() > 1
            select new Impossibility(
                $"the goal puts both {Words.List(rivals.Take(2).Select(problem.Mention))} at the bottom of "
                    + problem.Places?.Mention(rivals.Key),
                [.. rivals.Take(2)]
            )
        ).FirstOrDefault();

    private static Impossibility? FindTornTower(Problem problem)
    {
        if (problem.Places is not { } places)
            return null;
        var locations = problem.Goal.Locations.ToLookup(location => location.Block);
        return (
            from tower in problem.Goal.Towers()
            let wanted = tower.SelectMany(block => locations[block]).DistinctBy(each => each.Place).Take(2).ToArray()
            where wanted.Length == 2
            let ends = wanted.Select(each => $"{problem.Mention(each.Block)} in {places.Mention(each.Place)}")
            select new Impossibility(
                $"the goal wants one stack in two places: {Words.List(ends)}",
                [.. wanted.Select(each => each.Block)]
            )
        ).FirstOrDefault();
    }
}
