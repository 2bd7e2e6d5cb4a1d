namespace BlocksPlanner.Planning.Generating;

/// <summary>Changes one block's support in a whole goal, so that no state meets it.</summary>
internal static class Contradiction
{
    /// <summary>
    /// Makes a cycle, or puts two blocks on one. Each block still has one support, and where two blocks stand on
    /// others, the same blocks as before stand on the table: so counting does not tell the goal from a sound one.
    /// Needs two blocks.
    /// </summary>
    public static Problem Add(Problem problem, SeededRandom random)
    {
        var goal = problem.Goal;
        int[] blocks = random.Shuffled(problem.AllBlocks),
            stacked = Array.FindAll(blocks, block => goal.SupportOf(block).IsBlock);
        int between = stacked.FirstOrDefault(block => goal.CoverOf(block) != Blocks.Nothing);
        Placement[] changes = stacked switch
        {
            [] => [new(blocks[0], blocks[1]), new(blocks[1], blocks[0])],
            [int only] => [new(goal.SupportOf(only).Block, only)],
            _ when between != Blocks.Nothing && random.Below(2) == 0 =>
                [new(between, goal.Towers().First(tower => tower.Contains(between))[^1])],
            [int one, int other, ..] =>
                [goal.SupportOf(other) == one ? new(other, goal.SupportOf(one)) : new(one, goal.SupportOf(other))],
        };
        var changed = changes.ToDictionary(each => each.Block);
        var placements = goal.Placements.Select(each => changed.GetValueOrDefault(each.Block, each));
        var locations = goal.Locations.Where(each => !changed.ContainsKey(each.Block));
        return problem with { Goal = new Goal(problem.Count, placements, [], locations) };
    }
}
