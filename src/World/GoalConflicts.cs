namespace BlocksPlanner.World;

/// <summary>Finds why no state meets a goal. On an unlimited table, every other goal can be reached.</summary>
internal static class GoalConflicts
{
    public static Impossibility? Find(Problem problem) =>
        problem.Impossibility ?? (Describe(problem) is { } conflict ? new(conflict) : null);

    private static string? Describe(Problem problem) =>
        FindRivals(problem)
        ?? FindCovered(problem)
        ?? FindRing(problem)
        ?? FindRivalsForPlace(problem)
        ?? FindTornTower(problem);

    private static string? FindRivals(Problem problem)
    {
        foreach (var (block, support) in problem.Goal.Placements)
        {
            if (problem.Goal.SupportOf(block) is var other && other != support)
            {
                return $"the goal puts {problem.Mention(block)} on both {problem.Mention(support)} and "
                    + problem.Mention(other);
            }
            if (support != Blocks.Table && problem.Goal.CoverOf(support) is var rival && rival != block)
            {
                return $"the goal puts both {problem.Mention(block)} and {problem.Mention(rival)} on "
                    + problem.Mention(support);
            }
        }
        return null;
    }

    private static string? FindCovered(Problem problem) =>
        problem
            .Goal.Clear.Where(block => problem.Goal.CoverOf(block) != Blocks.Nothing)
            .Select(block =>
                $"the goal wants {problem.Mention(block)} clear, and puts "
                + $"{problem.Mention(problem.Goal.CoverOf(block))} on it"
            )
            .FirstOrDefault();

    private static string? FindRing(Problem problem) =>
        Blocks.FindRing(problem.Goal.Supports) switch
        {
            null => null,
            [int block] => $"the goal puts {problem.Mention(block)} on itself",
            var ring => "the goal has a cycle: "
                + Words.List(
                    ring.Select(block =>
                        $"{problem.Mention(block)} on {problem.Mention(problem.Goal.SupportOf(block))}"
                    )
                ),
        };

    private static string? FindRivalsForPlace(Problem problem) =>
        (
            from location in problem.Goal.Locations.Distinct()
            where problem.Goal.SupportOf(location.Block) == Blocks.Table
            group problem.Mention(location.Block) by location.Place into rivals
            where rivals.Count() > 1
            select $"the goal puts both {Words.List(rivals.Take(2))} at the bottom of "
                + problem.Places?.Mention(rivals.Key)
        ).FirstOrDefault();

    private static string? FindTornTower(Problem problem)
    {
        if (problem.Places is not { } places)
            return null;
        var locations = problem.Goal.Locations.ToLookup(location => location.Block);
        return (
            from tower in problem.Goal.Towers()
            let wanted = tower.SelectMany(block => locations[block]).DistinctBy(each => each.Place).Take(2).ToArray()
            where wanted.Length == 2
            select "the goal wants one stack in two places: "
                + Words.List(wanted.Select(each => $"{problem.Mention(each.Block)} in {places.Mention(each.Place)}"))
        ).FirstOrDefault();
    }
}
