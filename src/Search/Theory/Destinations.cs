namespace BlocksPlanner.Search.Theory;

/// <summary>
/// Which blocks must move, and where all of them end in a shortest plan on an unlimited table. A block must move when
/// the goal gives it another support, or its support is wanted by another block or must be clear, or the block under
/// it must move. One that must move and has no goal goes to the table. Needs a goal without conflicts.
/// </summary>
internal sealed class Destinations
{
    private readonly bool[] mustMove;
    private readonly Costs? costs;
    private readonly Goal goal;

    public Destinations(Problem problem)
    {
        (Initial, costs, goal) = (problem.Initial, problem.Costs, problem.Goal);
        mustMove = new bool[problem.Count + 1];
        Support[] supports = Initial.CopySupports();
        foreach (int block in Initial.Stacks.SelectMany(stack => stack))
        {
            mustMove[block] = !MayStayOn(block, supports[block]);
            if (mustMove[block])
                supports[block] = problem.Goal.SupportOf(block).OrTable;
        }
        Final = State.FromSupports(supports);
        Movers = [.. problem.AllBlocks.Where(MustMove)];
    }

    public State Initial { get; }

    public State Final { get; }

    public IReadOnlyList<int> Movers { get; }

    public bool MustMove(int block) => mustMove[block];

    public bool MustMove(Support support) => support.IsBlock && mustMove[support.Block];

    /// <summary>Whether a block that stands on a support, or is put there, need not move again.</summary>
    public bool MayStayOn(int block, Support support) => !MustMove(support) && !IsMisplaced(block, support);

    /// <summary>What the first moves of all that must move cost.</summary>
    public long CostOfFirstMoves => Movers.Sum(block => costs?.Prices[block].Once ?? 1);

    /// <summary>What it costs more if a block moves twice.</summary>
    public long WeightOf(int block) => costs?.Prices[block].Again ?? 1;

    public long WeightOf(IEnumerable<int> blocks) => blocks.Sum(WeightOf);

    public bool WeighTheSame(IEnumerable<int> blocks) => !blocks.Select(WeightOf).Distinct().Skip(1).Any();

    /// <summary>Whether a stop on the table is a move of its own: not for a block that starts or ends there.</summary>
    public bool CanPark(int block) =>
        !Initial.SupportOf(block).IsTable && !Final.SupportOf(block).IsTable;

    /// <summary>The block that starts where this one must go, or <see cref="Blocks.Nothing"/>.</summary>
    public int OccupantOfDestination(int block) =>
        Final.SupportOf(block) is { IsBlock: true } support ? Initial.CoverOf(support.Block) : Blocks.Nothing;

    /// <summary>
    /// The definition of waiting, on the stacks themselves: the highest block that the first must end above and the
    /// second starts above; or null, if the first does not wait for the second.
    /// </summary>
    public int? FindObstruction(int waiting, int awaited)
    {
        for (var support = Final.SupportOf(waiting); support.IsBlock; support = Final.SupportOf(support.Block))
        {
            int under = support.Block;
            if (Initial.StackOf(under) == Initial.StackOf(awaited)
                && Initial.HeightOf(under) < Initial.HeightOf(awaited))
                return under;
        }
        return null;
    }

    /// <summary>A lower bound on any plan, whatever the table holds.</summary>
    public int CountSureMoves() => Movers.Count + FindSelfWaiting().Count;

    /// <summary>The blocks that must move, and both start and end above some one block. Each must move twice.</summary>
    public List<int> FindSelfWaiting()
    {
        List<int> selfWaiting = [];
        Dictionary<int, int> lowestByInitialStack = [];
        foreach (int[] tower in Final.Stacks)
        {
            foreach (int block in tower)
            {
                int stack = Initial.StackOf(block), height = Initial.HeightOf(block);
                if (lowestByInitialStack.GetValueOrDefault(stack, int.MaxValue) > height)
                    lowestByInitialStack[stack] = height;
                else if (MustMove(block))
                    selfWaiting.Add(block);
            }
            foreach (int block in tower)
                lowestByInitialStack.Remove(Initial.StackOf(block));
        }
        return selfWaiting;
    }

    private bool IsMisplaced(int block, Support support) =>
        goal.SupportOf(block) is { IsAnywhere: false } wanted
            ? wanted != support
            : !support.IsTable && (goal.CoverOf(support.Block) != Blocks.Nothing || goal.MustBeClear(support.Block));
}
