namespace BlocksPlanner.Recognition;

/// <summary>
/// A task whose actions and initial state are proven to be the blocks world, but whose goal leaves choices, or whose
/// costs depend on the block that moves.
/// </summary>
/// <param name="sort">The blocks.</param>
/// <param name="vocabulary">What the facts mean.</param>
/// <param name="withGoal">Makes the blocks world for a goal that has no obstacle.</param>
internal sealed class OpenBlocks(BlockSort sort, Vocabulary vocabulary, Func<BlocksGoal, BlocksTask> withGoal)
{
    /// <summary>A higher price could make the cost of a plan overflow a long.</summary>
    private const long MostUnits = 1_000_000_000_000;

    public PlanningTask Task => sort.Task.Task;

    public bool HasPlaces => sort.Places is not [];

    /// <summary>Null if all actions cost the same.</summary>
    public Costs? Costs { get; init; }

    /// <summary>
    /// What a move of each block costs at least. Null unless every cost is a positive number that only the moved block
    /// decides.
    /// </summary>
    public static Costs? FindPrices(BlockSort sort, Vocabulary vocabulary)
    {
        var task = sort.Task.Task;
        var uses = vocabulary.ActionUses.Select(each => (Action: task.Domain.Actions[each.Key], Use: each.Value))
            .ToList();
        bool isByBlock = uses.TrueForAll(each => (each.Action.Cost?.Functions ?? [])
            .SelectMany(function => function.Terms)
            .All(term => !term.IsVariable || each.Use.Moved.Contains(term.Index)));
        try
        {
            Cost[] prices = isByBlock ? Array.ConvertAll(sort.Objects, PriceOf) : [];
            if (prices is [] || prices.Any(price => price <= 0 || price == Cost.Infinite))
                return null;
            var unit = CostUnit.Dividing(prices);
            Price[] counts = [.. prices.Select(unit.CountOf).Select(count => new Price((long)count, (long)count))];
            return unit.CountOf(prices.Max()) < MostUnits ? new([default, .. counts], unit.Size.Value) : null;
        }
        catch (InputException)
        {
            // A cost that is out of range is for grounding to judge.
            return null;
        }

        Cost PriceOf(int block) =>
            Least(block, use => use.Puts) + (vocabulary.HasArm ? Least(block, use => use.Picks) : 0);

        Cost Least(int block, Predicate<ActionUse> isWanted)
        {
            var costs = uses.Where(each => isWanted(each.Use)).Select(each =>
                task.CostOf(new(each.Action, Array.ConvertAll(each.Action.Parameters, _ => block)))).ToList();
            return costs is [] || costs.Contains(null) ? Cost.Infinite : costs.Min().GetValueOrDefault();
        }
    }

    /// <summary>
    /// The blocks world for some literals, without those that say nothing of where a block is. Null if even the rest is
    /// no goal of that world.
    /// </summary>
    public BlocksTask? For(IEnumerable<Requirement> literals)
    {
        var goal = new BlocksGoal(sort, vocabulary, literals);
        if (goal is { Obstacle: not null, Unread: [_, ..] unread })
            goal = new BlocksGoal(sort, vocabulary, literals.Except(unread));
        return goal.Obstacle is null ? withGoal(goal) : null;
    }
}
