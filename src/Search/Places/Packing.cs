namespace BlocksPlanner.Search.Places;

/// <summary>
/// Finds a state that meets the goal, by giving each tower a place. A place takes at most one tower that starts a stack
/// and one that ends it. Without ceilings no choice can be a mistake, in the order in which the towers are taken here.
/// With them this is bin packing, and backtracks through every choice unless that is too much work.
/// </summary>
internal sealed class Packing
{
    private record struct Bin(int Height, bool HasStart, bool HasEnd, bool IsClosed);

    private const int MostSteps = 30_000_000;

    private readonly Layout layout;
    private readonly Tower[] towers;
    private readonly Bin[] bins;
    private readonly int[] chosen;

    /// <summary>The slots above closed places, which no block can use.</summary>
    private long wasted;

    public Packing(Layout layout, Goal goal)
    {
        (this.layout, bins) = (layout, new Bin[layout.Count]);
        towers =
        [
            .. Tower
                .AllOf(goal)
                .OrderBy(tower => (tower.Place == Blocks.Anywhere, !IsWhole(tower), !tower.Starts, !tower.Ends))
                .ThenBy(tower => layout.Problem.Initial.HeightOf(tower.Members[0]) > 0)
                .ThenByDescending(tower => tower.Members.Length),
        ];
        chosen = new int[towers.Length];
        IsSettled = TryAll(out bool fits);
        Target = fits ? Build() : null;
    }

    /// <summary>By place, the stacks of such a state; or null.</summary>
    public int[][]? Target { get; }

    /// <summary>If so, having no target proves that there is none.</summary>
    public bool IsSettled { get; }

    private static bool IsWhole(Tower tower) => tower.Starts && tower.Ends;

    private bool TryAll(out bool fits)
    {
        // For each tower, how many of its places have been tried; and where the round of all places begins.
        var (tried, firsts, undo) = (new int[towers.Length + 1], new int[towers.Length + 1], new Bin[towers.Length]);
        bool canBacktrack = layout.CeilingsCanBind;
        int index = 0;
        for (int steps = 0; index >= 0 && index < towers.Length && (steps < MostSteps || !canBacktrack); steps++)
        {
            if (NextPlace(towers[index], tried[index]++, firsts[index]) is not { } place)
            {
                if ((index = canBacktrack ? index - 1 : -1) >= 0)
                    Set(chosen[index], undo[index]);
            }
            else if (place >= 0 && With(towers[index], place) is { } bin)
            {
                (chosen[index], undo[index]) = (place, bins[place]);
                Set(place, bin);
                (tried[index + 1], firsts[index + 1]) = (0, tried[index] > 1 ? place : firsts[index]);
                index++;
            }
        }
        fits = index == towers.Length;
        return fits || index < 0;
    }

    /// <summary>
    /// First where the tower's bottom starts, and then each other place in turn; −1 is one to pass over.
    /// </summary>
    private int? NextPlace(Tower tower, int tried, int first)
    {
        int home = layout.StartOf(tower.Members[0]), place = (first + tried - 1) % layout.Count;
        if (tower.Place != Blocks.Anywhere)
            return tried == 0 ? tower.Place : null;
        return tried == 0 ? home
            : tried > layout.Count ? null
            : place == home ? -1
            : place;
    }

    private Bin? With(Tower tower, int place)
    {
        var (bin, ceiling) = (bins[place], layout.Ceilings[place]);
        bool isTaken = bin.IsClosed || (tower.Starts && bin.HasStart) || (tower.Ends && bin.HasEnd);
        int height = bin.Height + tower.Members.Length;
        return
            isTaken
            || height > ceiling
            || (IsWhole(tower) && (bin.Height > 0 || wasted + ceiling - height > layout.FreeSlots))
            ? null
            : new Bin(height, bin.HasStart || tower.Starts, bin.HasEnd || tower.Ends, IsWhole(tower));
    }

    private void Set(int place, Bin bin)
    {
        wasted += WasteOf(bin) - WasteOf(bins[place]);
        bins[place] = bin;

        long WasteOf(Bin each) => each.IsClosed ? layout.Ceilings[place] - each.Height : 0;
    }

    /// <summary>Towers that are free at both ends keep the order that their bottoms start in.</summary>
    private int[][] Build()
    {
        var byPlace = towers.Index().ToLookup(each => chosen[each.Index], each => each.Item);
        return
        [
            .. Enumerable
                .Range(0, layout.Count)
                .Select(place =>
                    byPlace[place]
                        .OrderBy(tower => (!tower.Starts, tower.Ends, layout.StartOf(tower.Members[0]) != place))
                        .ThenBy(tower => layout.Problem.Initial.HeightOf(tower.Members[0]))
                        .SelectMany(tower => tower.Members)
                        .ToArray()
                ),
        ];
    }
}
