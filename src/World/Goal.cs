namespace BlocksPlanner.World;

/// <summary>One block on one support.</summary>
internal readonly record struct Placement(int Block, Support Support);

/// <summary>One block in the stack of one named place, at any height.</summary>
internal readonly record struct Location(int Block, int Place);

/// <summary>
/// What must hold at the end. The lists keep everything that was asked, contradictions included; the look-ups mean
/// something only once <see cref="GoalConflicts"/> has found none.
/// </summary>
internal sealed class Goal
{
    private readonly Support[] supports;
    private readonly int[] covers, places;
    private readonly bool[] clear;

    public Goal(
        int count,
        IEnumerable<Placement> placements,
        IEnumerable<int> clearBlocks,
        IEnumerable<Location>? locations = null
    )
    {
        Placements = [.. placements];
        Clear = [.. clearBlocks];
        supports = new Support[count + 1];
        covers = new int[count + 1];
        clear = new bool[count + 1];
        Locations = [.. locations ?? []];
        places = new int[count + 1];
        Array.Fill(places, Blocks.Anywhere);
        foreach (var (block, place) in Locations)
            places[block] = place;
        Array.Fill(supports, Support.Anywhere);
        foreach (var (block, support) in Placements)
        {
            supports[block] = support;
            if (!support.IsTable)
                covers[support.Block] = block;
        }
        foreach (int block in Clear)
            clear[block] = true;
    }

    public IReadOnlyList<Placement> Placements { get; }

    public IReadOnlyList<int> Clear { get; }

    public IReadOnlyList<Location> Locations { get; }

    public IReadOnlyList<Support> Supports => supports;

    /// <summary>The goal that only one state meets.</summary>
    public static Goal Exactly(State state) =>
        new(state.Count, Blocks.UpTo(state.Count).Select(block => new Placement(block, state.SupportOf(block))), []);

    /// <summary>The same for stacks in named places.</summary>
    public static Goal Exactly(IReadOnlyList<int[]> byPlace)
    {
        var goal = Exactly(new State(byPlace));
        var bottoms = byPlace.SelectMany((stack, place) => stack.Take(1).Select(block => new Location(block, place)));
        return new Goal(goal.Placements.Count, goal.Placements, [], bottoms);
    }

    /// <summary>Where a block must end, or <see cref="Support.Anywhere"/>.</summary>
    public Support SupportOf(int block) => supports[block];

    /// <summary>The block that must end on this one, or <see cref="Blocks.Nothing"/>.</summary>
    public int CoverOf(int block) => covers[block];

    /// <summary>The place that the goal names for this very block, or <see cref="Blocks.Anywhere"/>.</summary>
    public int PlaceOf(int block) => places[block];

    public bool MustBeClear(int block) => clear[block];

    /// <summary>The runs of blocks that must end on one another, bottom first. A free block is a run of one.</summary>
    public IEnumerable<int[]> Towers() =>
        State.FromSupports([.. supports.Select(support => support.OrTable)]).Stacks;
}
