namespace BlocksPlanner.Search.Places;

/// <summary>
/// The problem on an unlimited table without ceilings. A named place that the goal puts a block in becomes one more
/// block, which the others stand on. Every plan of the problem is one here, so the shortest here is a lower bound.
/// </summary>
internal sealed class PlacesAsBlocks
{
    /// <summary>Needs a problem whose goal fits its places.</summary>
    public PlacesAsBlocks(Layout layout)
    {
        var (problem, goal, count) = (layout.Problem, layout.Problem.Goal, layout.Problem.Count);
        var bottoms = Tower.AllOf(goal).FindAll(tower => tower.Starts && tower.Place != Blocks.Anywhere);
        int[] bases = Bases = [.. bottoms.Select(tower => tower.Place)];
        var baseOf =
            bottoms.Index().ToDictionary(each => each.Item.Members[0], each => new Support(count + 1 + each.Index));
        Support[] supports = [.. problem.Initial.CopySupports(), .. bases.Select(_ => Support.Table)];
        foreach (var (index, place) in bases.Index().Where(each => layout.Start[each.Item] is not []))
            supports[layout.Start[place][0]] = count + 1 + index;

        var relaxed = bases is []
            ? new Problem(problem.Names, problem.Initial, new Goal(count, goal.Placements, goal.Clear))
            : new Problem(
                [.. problem.Names, .. bases.Select(place => $"place {problem.Places?.Names[place]}")],
                State.FromSupports(supports),
                new Goal(
                    supports.Length - 1,
                    goal.Placements.Select(each =>
                        each with
                        {
                            Support = baseOf.GetValueOrDefault(each.Block, each.Support),
                        }
                    ),
                    goal.Clear
                )
            );
        // No place ever moves, so any price will do for it.
        var costs = problem.Costs is { } own
            ? own with { Prices = [.. own.Prices, .. bases.Select(_ => own.Prices[1])] }
            : null;
        Problem = relaxed with { Costs = costs, Arms = problem.Arms };
    }

    /// <summary>It has the same arms and prices.</summary>
    public Problem Problem { get; }

    /// <summary>The same for a caller that ignores the table's limits: only named places change it.</summary>
    public static Problem Relax(Problem problem) =>
        problem.Places is null ? problem : new PlacesAsBlocks(new Layout(problem)).Problem;

    /// <summary>The places of the blocks n + 1, n + 2, …</summary>
    public int[] Bases { get; }
}
