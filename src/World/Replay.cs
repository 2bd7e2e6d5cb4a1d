namespace BlocksPlanner.World;

/// <summary>
/// The rules of the blocks world, played move by move. Every plan passes through here before anyone sees it, so no
/// encoding or fallback planner uses this class.
/// </summary>
internal sealed class Replay(Problem problem)
{
    private readonly int[] supports = problem.Initial.CopySupports();
    private readonly int[] covers = [Blocks.Nothing, .. problem.AllBlocks.Select(problem.Initial.CoverOf)];
    private int stackCount = problem.Initial.Stacks.Count;
    private int held = Blocks.Nothing;

    /// <summary>Why the moves are not a plan for the problem, or null if they are.</summary>
    public static string? FindFault(Problem problem, IEnumerable<Move> moves)
    {
        var replay = new Replay(problem);
        foreach (var (index, move) in moves.Index())
        {
            if (replay.Try(move) is { } fault)
                return $"move {index + 1}: {fault}";
        }
        return replay.UnmetGoals().Select(unmet => $"at the end, {unmet}").FirstOrDefault();
    }

    public int SupportOf(int block) => supports[block];

    /// <summary>Makes a move, or says why it is illegal and changes nothing.</summary>
    public string? Try(Move move)
    {
        if (FindObstacle(move) is { } obstacle)
            return obstacle;

        if (move.From == Blocks.Table)
            stackCount--;
        else if (move.From == Blocks.Hand)
            held = Blocks.Nothing;
        else
            covers[move.From] = Blocks.Nothing;
        if (move.To == Blocks.Table)
            stackCount++;
        else if (move.To == Blocks.Hand)
            held = move.Block;
        else
            covers[move.To] = move.Block;
        supports[move.Block] = move.To;
        return null;
    }

    public IEnumerable<string> UnmetGoals()
    {
        foreach (var (block, support) in problem.Goal.Placements)
        {
            if (supports[block] != support)
                yield return Misplaced(block, support);
        }
        foreach (int block in problem.Goal.Clear)
        {
            if (covers[block] != Blocks.Nothing)
                yield return Covered(block);
            else if (block == held)
                yield return $"{problem.Mention(block)} is still in the hand";
        }
    }

    private string? FindObstacle(Move move)
    {
        var (block, from, to) = move;
        if (supports[block] != from)
            return Misplaced(block, from);
        if (held != Blocks.Nothing && held != block)
            return $"the hand holds {problem.Mention(held)}";
        if (covers[block] != Blocks.Nothing)
            return Covered(block);
        if (to == block)
            return $"{problem.Mention(block)} cannot go on itself";
        if (to == from)
            return $"{problem.Mention(block)} is already {problem.At(to)}";
        if (to > Blocks.Table && covers[to] != Blocks.Nothing)
            return Covered(to);
        if (to == Blocks.Table && stackCount >= problem.MaxStacks)
            return $"the table is full: it holds {Words.Count(stackCount, "stack")}";
        return null;
    }

    private string Misplaced(int block, int support) =>
        $"{problem.Mention(block)} is {problem.At(supports[block])}, not {problem.At(support)}";

    private string Covered(int block) =>
        $"{problem.Mention(block)} is not clear: {problem.Mention(covers[block])} is on it";
}
