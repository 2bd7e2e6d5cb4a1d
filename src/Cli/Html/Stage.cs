namespace BlocksPlanner.Cli.Html;

/// <summary>Where the page draws a block: in a column at a height, in a place of the tray, or in an arm.</summary>
internal readonly record struct Spot(int Column, int Height)
{
    public const int InTray = -1, InHand = -2;
}

/// <summary>A storyboard as the page plays it.</summary>
internal sealed class Stage
{
    private readonly NumberPool columns = new(), tray = new();

    /// <param name="board">The plan.</param>
    /// <param name="withTray">
    /// Whether a block that is put on the table, and carries nothing there, needs no column.
    /// </param>
    public Stage(Storyboard board, bool withTray)
    {
        var first = board.Frames.First();
        Start = first.Held.Index().ToDictionary(held => held.Item, held => new Spot(held.Index, Spot.InHand));
        // By the storyboard's column, the spot of the lowest block there.
        var floors = new Spot[board.ColumnCount];
        bool hasPlaces = board.Places.Count > 0;
        foreach (var (column, stack) in first.Columns.Index().Where(each => hasPlaces || each.Item.Count > 0))
        {
            floors[column] = new Spot(columns.Take(), 0);
            foreach (var (height, block) in stack.Index())
                Start[block] = floors[column] with { Height = height };
        }

        var (spots, carries) = (Start.ToDictionary(), FindCarriers(board));
        foreach (var (index, landing) in board.Landings.Index())
        {
            var (block, column, height) = landing;
            if (!landing.MovesBlock)
            {
                Steps.Add((block, default));
                continue;
            }
            if (!hasPlaces && spots[block] is { Height: 0 or Spot.InTray } left)
                (left.Height == 0 ? columns : tray).Free(left.Column);
            spots[block] =
                column is not { } at ? new Spot(landing.Arm, Spot.InHand)
                : hasPlaces || height > 0 ? floors[at] with { Height = height }
                : withTray && !carries[index] ? new Spot(tray.Take(), Spot.InTray)
                : floors[at] = new Spot(columns.Take(), 0);
            Steps.Add((block, spots[block]));
        }
    }

    public Dictionary<string, Spot> Start { get; }

    /// <summary>For each step, its block, which is empty if none moves, and where that lands.</summary>
    public List<(string Block, Spot Spot)> Steps { get; } = [];

    public int ColumnCount => columns.Count;

    /// <summary>For each move to the table, whether the next block to land in its column lands on it.</summary>
    private static bool[] FindCarriers(Storyboard board)
    {
        var (carries, nextHeights) = (new bool[board.Landings.Count], new int[board.ColumnCount]);
        for (int index = carries.Length - 1; index >= 0; index--)
        {
            if (board.Landings[index] is (_, { } column, var height))
                (carries[index], nextHeights[column]) = (nextHeights[column] > 0, height);
        }
        return carries;
    }
}
