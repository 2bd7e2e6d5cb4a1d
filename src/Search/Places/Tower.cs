namespace BlocksPlanner.Search.Places;

/// <summary>A run of blocks that must end on one another, bottom first.</summary>
/// <param name="Members">Its blocks.</param>
/// <param name="Starts">Whether it must stand on the table.</param>
/// <param name="Ends">Whether nothing may stand on it.</param>
/// <param name="Place">Where it must be, or <see cref="Blocks.Anywhere"/>.</param>
internal sealed record Tower(int[] Members, bool Starts, bool Ends, int Place)
{
    /// <summary>Needs a goal without conflicts.</summary>
    public static List<Tower> AllOf(Goal goal) =>
        [
            .. goal.Towers()
                .Select(blocks => new Tower(
                    blocks,
                    goal.SupportOf(blocks[0]).IsTable,
                    goal.MustBeClear(blocks[^1]),
                    blocks.Max(goal.PlaceOf)
                )),
        ];

    /// <summary>The problem's goal, with the frozen blocks where they are. Every plan meets it as well.</summary>
    public static Goal WithFrozenBlocks(Layout layout)
    {
        var (initial, goal) = (layout.Problem.Initial, layout.Problem.Goal);
        int[] frozen = [.. layout.Start.SelectMany((stack, place) => stack.Take(layout.FrozenIn(place)))];
        return new Goal(
            initial.Count,
            [.. goal.Placements, .. frozen.Select(block => new Placement(block, initial.SupportOf(block)))],
            goal.Clear,
            [.. goal.Locations, .. frozen.Select(block => new Location(block, layout.StartOf(block)))]
        );
    }
}
