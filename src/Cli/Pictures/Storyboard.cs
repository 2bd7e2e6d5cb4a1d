namespace BlocksPlanner.Cli.Pictures;

/// <summary>Where a block is drawn: in a column at a height, in a place of the tray, or in the hand.</summary>
internal readonly record struct Spot(int Column, int Height)
{
    public const int InTray = -1, InHand = -2;
}

/// <summary>
/// A plan laid out for drawing. A stack keeps its column for as long as it stands, and a new one takes the first that
/// is free, so that nothing shifts between two pictures but the block that moves. Named places are the columns.
/// </summary>
internal sealed class Storyboard
{
    private readonly Numbers columns = new(), tray = new();

    /// <param name="file">The problem.</param>
    /// <param name="result">Its plan, if it has one.</param>
    /// <param name="withTray">
    /// Whether a block that is put on the table, and carries nothing there, needs no column.
    /// </param>
    public Storyboard(ProblemFile file, PlanResult result, bool withTray = false)
    {
        Problem = file.Pddl?.Whole ?? file.Problem;
        IReadOnlyList<Move> moves = result.Plan is { } plan ? file.Complete(plan) : [];

        var spots = new Spot[Problem.Count + 1];
        foreach (int[] stack in Problem.Initial.Stacks)
        {
            int column =
                stack[0] == file.Pddl?.HeldAtStart ? -1
                : Problem.Places is null ? columns.Take()
                : Problem.InitialPlaceOf(stack[0]);
            foreach (var (height, block) in stack.Index())
                spots[block] = column < 0 ? new Spot(0, Spot.InHand) : new Spot(column, height);
        }
        Start = [.. spots];

        bool[] carries = FindCarriers(moves);
        Steps = new(moves.Count);
        foreach (var (index, move) in moves.Index())
        {
            if (spots[move.Block] is { Height: 0 or Spot.InTray } left)
                (left.Height == 0 ? columns : tray).Free(left.Column);
            spots[move.Block] = move.To switch
            {
                { IsHand: true } => new Spot(0, Spot.InHand),
                { IsTable: true } when Problem.Places is not null => new Spot(move.ToPlace, 0),
                { IsTable: true } when withTray && !carries[index] => new Spot(tray.Take(), Spot.InTray),
                { IsTable: true } => new Spot(columns.Take(), 0),
                _ => spots[move.To.Block] with { Height = spots[move.To.Block].Height + 1 },
            };
            Steps.Add((move.Block, spots[move.Block]));
        }
    }

    public Problem Problem { get; }

    /// <summary>By block.</summary>
    public IReadOnlyList<Spot> Start { get; }

    /// <summary>For each move, its block and where that lands.</summary>
    public List<(int Block, Spot Spot)> Steps { get; }

    public int ColumnCount => Problem.Places?.Names.Count ?? columns.Count;

    /// <summary>Null if it is too high to matter.</summary>
    public int? CeilingOf(int column) =>
        Problem.CeilingOf(column) is var ceiling && ceiling <= Problem.Count ? ceiling : null;

    /// <summary>For each move, whether something is put on its block before that moves again.</summary>
    private static bool[] FindCarriers(IReadOnlyList<Move> moves)
    {
        var carries = new bool[moves.Count];
        HashSet<int> covered = [];
        for (int index = moves.Count - 1; index >= 0; index--)
        {
            carries[index] = covered.Remove(moves[index].Block);
            covered.Add(moves[index].To.OrNothing);
        }
        return carries;
    }

    /// <summary>Hands out the lowest number that is free.</summary>
    private sealed class Numbers
    {
        private readonly PriorityQueue<int, int> free = new();

        public int Count { get; private set; }

        public int Take() => free.TryDequeue(out int place, out _) ? place : Count++;

        public void Free(int place) => free.Enqueue(place, place);
    }
}
