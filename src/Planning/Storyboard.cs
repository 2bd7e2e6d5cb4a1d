namespace BlocksPlanner.Planning;

/// <summary>
/// A plan laid out for drawing, with names in the problem's own spelling. A stack keeps its column for as long as it
/// stands, and a new one takes the first that is free, so that nothing shifts between two frames but the block that
/// moves. Named places are the columns.
/// </summary>
public sealed class Storyboard
{
    private readonly Problem problem;
    private readonly NumberPool columns = new(), arms = new();
    private readonly Landing[] start;

    /// <summary>Lays out a result's plan; or, without one, its initial state.</summary>
    /// <exception cref="ArgumentException">The result has no pictures.</exception>
    public Storyboard(PlanResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        (problem, var moves) =
            result.Pictures.Get(CancellationToken.None)
            ?? throw new ArgumentException("Pictures need a plan in moves of blocks.", nameof(result));
        start = FindStart();
        Landings = FindLandings(moves);
    }

    /// <summary>Their names, in the order of <see cref="ProblemFile.Blocks"/>.</summary>
    public IReadOnlyList<string> Blocks => problem.Spellings;

    /// <summary>The name of each column; empty if the table's places have no names.</summary>
    public IReadOnlyList<string> Places => problem.Places?.Spellings ?? [];

    /// <summary>How many columns every frame has.</summary>
    public int ColumnCount => problem.Places?.Names.Count ?? columns.Count;

    /// <summary>How many arms every frame has: at least one, and no more than could all hold a block.</summary>
    public int ArmCount => Math.Max(Math.Max(1, arms.Count), Math.Min(problem.Arms?.Count ?? 1, problem.Count));

    /// <summary>One for each of <see cref="PlanResult.Steps"/>: all that changes from frame to frame.</summary>
    public IReadOnlyList<Landing> Landings { get; }

    /// <summary>The start, and the state after each step. Each is made when it is asked for.</summary>
    public IEnumerable<Frame> Frames
    {
        get
        {
            var spots = start.ToDictionary(spot => spot.Block);
            yield return FrameOf(spots.Values, null);
            foreach (var landing in Landings)
            {
                if (landing.MovesBlock)
                    spots[landing.Block] = landing;
                yield return FrameOf(spots.Values, landing.MovesBlock ? landing : null);
            }
        }
    }

    /// <summary>What the goal asks for; empty if it contradicts itself, and so has no picture.</summary>
    public IReadOnlyList<GoalTower> Goal => field ??= GoalConflicts.Find(problem) is null ? [.. FindTowers()] : [];

    /// <summary>The most blocks that a column holds; null if that is too high to matter.</summary>
    public int? CeilingOf(int column) =>
        problem.CeilingOf(column) is var ceiling && ceiling <= problem.Count ? ceiling : null;

    private Landing[] FindStart()
    {
        var spots = new Landing[problem.Count];
        foreach (int block in problem.Arms?.HeldAtStart ?? [])
            spots[block - 1] = InArm(block);
        foreach (int[] stack in problem.Initial.Stacks.Where(stack => spots[stack[0] - 1] is null))
        {
            int column = problem.Places is null ? columns.Take() : problem.InitialPlaceOf(stack[0]);
            foreach (var (height, block) in stack.Index())
                spots[block - 1] = new Landing(Blocks[block - 1], column, height);
        }
        return spots;
    }

    private List<Landing> FindLandings(IReadOnlyList<Move> moves)
    {
        Landing[] spots = [.. start];
        return [.. moves.Select(move => move.Block == World.Blocks.Nothing ? new("", null, 0) : Make(move, spots))];
    }

    private Landing Make(Move move, Landing[] spots)
    {
        var before = spots[move.Block - 1];
        if (before.Column is not { } left)
            arms.Free(before.Arm);
        else if (before.Height == 0)
            columns.Free(left);
        return spots[move.Block - 1] = move.To switch
        {
            { IsHand: true } => InArm(move.Block),
            { IsTable: true } => new(before.Block, problem.Places is null ? columns.Take() : move.ToPlace, 0),
            _ => new(before.Block, spots[move.To.Block - 1].Column, spots[move.To.Block - 1].Height + 1),
        };
    }

    private Landing InArm(int block) => new(Blocks[block - 1], null, 0) { Arm = arms.Take() };

    private Frame FrameOf(IEnumerable<Landing> spots, Landing? last)
    {
        var stacks = spots.OrderBy(spot => spot.Height).ToLookup(spot => spot.Column, spot => spot.Block);
        var held = new string?[ArmCount];
        foreach (var spot in spots.Where(spot => spot.Column is null))
            held[spot.Arm] = spot.Block;
        return new([.. Enumerable.Range(0, ColumnCount).Select(at => stacks[at].ToArray())], held, last);
    }

    private IEnumerable<GoalTower> FindTowers()
    {
        var goal = problem.Goal;
        return goal.Towers()
            .Select(tower => new GoalTower([.. tower.Select(problem.SpellingOf)])
            {
                Column = tower.Max(goal.PlaceOf) is >= 0 and var place ? place : null,
                IsOnTable = goal.SupportOf(tower[0]).IsTable,
                IsClear = goal.MustBeClear(tower[^1]),
            })
            .Where(tower => tower.Blocks.Count > 1 || tower.IsOnTable || tower.IsClear || tower.Column is not null);
    }
}
