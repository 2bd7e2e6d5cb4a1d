namespace BlocksPlanner.World;

/// <summary>
/// The rules of the blocks world, played move by move. Every plan passes through here before anyone sees it, so no
/// encoding or fallback planner uses this class.
/// </summary>
internal sealed class Replay
{
    private readonly Problem problem;
    private readonly Support[] supports;
    private readonly int[] covers, heights, places;

    /// <summary>The top block of each named place, or the table.</summary>
    private readonly Support[] tops;

    private readonly HashSet<int> held = [];
    private int stackCount;

    public Replay(Problem problem)
    {
        var initial = (this.problem = problem).Initial;
        (supports, stackCount) = (initial.CopySupports(), initial.Stacks.Count);
        covers = [Blocks.Nothing, .. problem.AllBlocks.Select(initial.CoverOf)];
        heights = [0, .. problem.AllBlocks.Select(block => initial.HeightOf(block) + 1)];
        places = [Blocks.Anywhere, .. problem.AllBlocks.Select(problem.InitialPlaceOf)];
        tops = new Support[problem.Places?.Names.Count ?? 0];
        foreach (int[] stack in problem.Places is null ? [] : initial.Stacks)
            tops[places[stack[0]]] = stack[^1];
        foreach (int block in problem.Arms?.HeldAtStart ?? [])
        {
            Lift(block);
            Put(block, Support.Hand, Blocks.Anywhere);
        }
    }

    public GoalTest GoalTest => new(SupportOf, PlaceOf, block => covers[block]);

    public int HeldCount => held.Count;

    public int StackCount => stackCount;

    /// <summary>Why the moves are not a plan for the problem, or null if they are.</summary>
    public static PlanFault? FindFault(Problem problem, IEnumerable<Move> moves)
    {
        var replay = new Replay(problem);
        foreach (var (index, move) in moves.Index())
        {
            if (replay.Try(move) is { } fault)
                return new($"move {index + 1}: {fault}");
        }
        return replay.GoalTest.Unmet(problem)
            .Select(unmet => new PlanFault($"at the end, {replay.Explain(unmet)}"))
            .FirstOrDefault();
    }

    public Support SupportOf(int block) => supports[block];

    /// <summary>The named place that a block's stack is in, or <see cref="Blocks.Anywhere"/>.</summary>
    public int PlaceOf(int block) => places[block];

    /// <summary>What a block that is put in a named place comes to stand on.</summary>
    public Support TopOf(int place) => tops[place];

    /// <summary>Makes a move, or says why it is illegal and changes nothing.</summary>
    public PlanFault? Try(Move move)
    {
        if (FindObstacle(move) is { } obstacle)
            return new(obstacle);
        Lift(move.Block);
        Put(move.Block, move.To, PlaceReachedBy(move));
        return null;
    }

    /// <summary>Says how things stand, for a part of the goal that is not met.</summary>
    public string Explain(GoalPart unmet) =>
        unmet.Kind switch
        {
            GoalKind.OnSupport => Misplaced(unmet.Block, unmet.Target),
            GoalKind.InPlace => Elsewhere(unmet.Block, unmet.Target),
            GoalKind.Uncovered => Covered(unmet.Block),
            _ => $"{problem.Mention(unmet.Block)} is still in the hand",
        };

    /// <summary>Why a move is illegal, or null.</summary>
    public string? FindObstacle(Move move)
    {
        var (block, from, to, fromPlace, _) = move;
        if (fromPlace != Blocks.Anywhere && places[block] != fromPlace)
            return Elsewhere(block, fromPlace);
        if (supports[block] != from)
            return Misplaced(block, from);
        if (!from.IsHand && held.Count >= (problem.Arms?.Count ?? 1))
            return held.Count == 1 ? $"the hand holds {problem.Mention(held.Single())}" : "no arm is free";
        if (problem.Arms is not null && !from.IsHand && !to.IsHand)
            return $"{problem.Mention(block)} must be picked up first";
        if (covers[block] != Blocks.Nothing)
            return Covered(block);
        if (to == block)
            return $"{problem.Mention(block)} cannot go on itself";
        if (to == from && (!to.IsTable || problem.Places is null))
            return $"{problem.Mention(block)} is already {problem.At(to)}";
        if (to.IsBlock && covers[to.Block] != Blocks.Nothing)
            return Covered(to.Block);
        if (to.IsBlock && held.Contains(to.Block))
            return $"nothing can go on {problem.Mention(to)}, which is in the hand";
        return to.IsHand ? null : FindLackOfRoom(move);
    }

    private string? FindLackOfRoom(Move move)
    {
        int place = PlaceReachedBy(move);
        if (!move.To.IsTable && move.ToPlace != Blocks.Anywhere && move.ToPlace != place)
            return Elsewhere(move.To.Block, move.ToPlace);
        if (!move.To.IsTable)
            return heights[move.To.Block] < problem.CeilingOf(place)
                ? null
                : $"the stack on {problem.Mention(move.To)} is full: "
                    + $"it holds {Words.Count(heights[move.To.Block], "block")}";
        if (problem.Places is not { } named)
            return stackCount >= problem.MaxStacks
                ? $"the table is full: it holds {Words.Count(stackCount, "stack")}"
                : null;
        if (place == Blocks.Anywhere)
            return "the places on this table have names: say which one";
        return tops[place].IsTable
            ? null
            : $"{named.Mention(place)} is not empty: {problem.Mention(tops[place])} is there";
    }

    private int PlaceReachedBy(Move move) =>
        move.To.IsBlock ? places[move.To.Block]
        : move.To.IsTable ? move.ToPlace
        : Blocks.Anywhere;

    private void Lift(int block)
    {
        if (supports[block].IsTable)
            stackCount--;
        else if (supports[block].IsHand)
            held.Remove(block);
        else
            covers[supports[block].Block] = Blocks.Nothing;
        if (places[block] != Blocks.Anywhere)
            tops[places[block]] = supports[block];
    }

    private void Put(int block, Support support, int place)
    {
        if (support.IsTable)
            stackCount++;
        else if (support.IsHand)
            held.Add(block);
        else
            covers[support.Block] = block;
        (supports[block], heights[block], places[block]) = (support, heights[support.OrNothing] + 1, place);
        if (place != Blocks.Anywhere)
            tops[place] = block;
    }

    private string Misplaced(int block, Support support) =>
        $"{problem.Mention(block)} is {problem.At(supports[block])}, not {problem.At(support)}";

    private string Elsewhere(int block, int place) =>
        $"{problem.Mention(block)} is in "
            + $"{(held.Contains(block) ? Problem.HandName : problem.Places?.Mention(places[block]))}, "
        + $"not in {problem.Places?.Mention(place)}";

    private string Covered(int block) =>
        $"{problem.Mention(block)} is not clear: {problem.Mention(covers[block])} is on it";
}
