namespace BlocksPlanner.Planning;

/// <summary>
/// A plan laid out for drawing, with names in the problem's own spelling. A stack keeps its column for as long as it
/// stands, and a new one takes the first that is free, so that nothing shifts between two frames but the block that
/// moves. Named places are the columns.
/// </summary>
public sealed class Storyboard
{
    private readonly Problem problem;
    private readonly NumberPool columns = new();
    private readonly Landing[] start;

    /// <summary>Lays out a result's plan; or, without one, its initial state.</summary>
    /// <exception cref="ArgumentException">The result does not count moves of blocks.</exception>
    public Storyboard(PlanResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Unit != PlanUnit.Moves)
            throw new ArgumentException("Pictures need a plan in moves of blocks.", nameof(result));
        var file = result.File;
        problem = file.Pddl?.Whole ?? file.Problem;
        start = FindStart(file.Pddl?.HeldAtStart);
        Landings = FindLandings(result.Plan is { } plan ? file.Complete(plan) : []);
    }

    /// <summary>In the order of <see cref="ProblemFile.Blocks"/>.</summary>
    public IReadOnlyList<string> Blocks => problem.Spellings;

    /// <summary>The name of each column; empty if the table's places have no names.</summary>
    public IReadOnlyList<string> Places => problem.Places?.Spellings ?? [];

    /// <summary>How many columns every frame has.</summary>
    public int ColumnCount => problem.Places?.Names.Count ?? columns.Count;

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
                spots[landing.Block] = landing;
                yield return FrameOf(spots.Values, landing);
            }
        }
    }

    /// <summary>What the goal asks for; empty if it contradicts itself, and so has no picture.</summary>
    public IReadOnlyList<GoalTower> Goal => field ??= GoalConflicts.Find(problem) is null ? [.. FindTowers()] : [];

    /// <summary>The most blocks that a column holds; null if that is too high to matter.</summary>
    public int? CeilingOf(int column) =>
        problem.CeilingOf(column) is var ceiling && ceiling <= problem.Count ? ceiling : null;

    private Landing[] FindStart(int? held)
    {
        var spots = new Landing[problem.Count];
        foreach (int[] stack in problem.Initial.Stacks)
        {
            int? column =
                stack[0] == held ? null
                : problem.Places is null ? columns.Take()
                : problem.InitialPlaceOf(stack[0]);
            foreach (var (height, block) in stack.Index())
                spots[block - 1] = new Landing(Blocks[block - 1], column, height);
        }
        return spots;
    }

    private List<Landing> FindLandings(IReadOnlyList<Move> moves)
    {
        Landing[] spots = [.. start];
        List<Landing> landings = new(moves.Count);
        foreach (var move in moves)
        {
            if (spots[move.Block - 1] is { Height: 0, Column: { } left })
                columns.Free(left);
            (int? Column, int Height) spot = move.To switch
            {
                { IsHand: true } => (null, 0),
                { IsTable: true } => (problem.Places is null ? columns.Take() : move.ToPlace, 0),
                _ => (spots[move.To.Block - 1].Column, spots[move.To.Block - 1].Height + 1),
            };
            landings.Add(spots[move.Block - 1] = new Landing(Blocks[move.Block - 1], spot.Column, spot.Height));
        }
        return landings;
    }

    private Frame FrameOf(IEnumerable<Landing> spots, Landing? last)
    {
        var stacks = spots.OrderBy(spot => spot.Height).ToLookup(spot => spot.Column, spot => spot.Block);
        return new([.. Enumerable.Range(0, ColumnCount).Select(at => stacks[at].ToArray())], [.. stacks[null]], last);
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
