using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// What the plans of a proven twist cost at least. Each block that must move pays for its cheapest way, one that moves
/// twice for its cheapest stop as well, and each further goal for its cheapest action.
/// </summary>
internal sealed class TwistPrices
{
    /// <summary>One block's least costs, in the parts of a <see cref="Price"/>.</summary>
    private readonly record struct BlockCosts(Cost Once, Cost Again, Cost LastPut);

    private const long MostWork = 20_000_000, WorkPerBlock = 100_000;

    /// <summary>Of one price, so that the prices of the most blocks add up within a long.</summary>
    private const long MostUnits = 1_000_000_000_000;

    /// <summary>
    /// No plan parks a block that has nowhere to stop, so any price for that is a true bound. It gets so many times
    /// that of its first move, to keep the search from choosing it.
    /// </summary>
    private const int NoStopFactor = 100;

    /// <summary>Where a block may stop: on the table, or on some block.</summary>
    private static readonly Support[] Stops = [Support.Table, Support.Anywhere];

    private readonly Problem whole;
    private readonly Destinations destinations;
    private readonly IReadOnlyList<int> held;
    private readonly Dictionary<int, BlockCosts> byBlock;

    /// <exception cref="InputException">A cost may be out of range, or has too many digits.</exception>
    /// <exception cref="WorkLimitException">The actions have too many cases.</exception>
    public TwistPrices(Twist twist, Destinations destinations, CancellationToken cancellation)
    {
        (whole, this.destinations, held) = (twist.Problem, destinations, twist.Problem.Arms?.HeldAtStart ?? []);
        Least = new LeastCosts(twist, new WorkLimit(MostWork + (WorkPerBlock * whole.Count), cancellation));
        Least.RequireCostsInRange();
        byBlock = destinations.Movers.Union(held).ToDictionary(block => block, CostsOf);
        FurtherGoals = Least.OfFurtherGoals();
        Sure = twist.Reading.Task.InitialCost + Cost.Sum(FurtherGoals.Select(each => each.Cost))
            + Cost.Sum(byBlock.Values.Select(costs => costs.Once));

        bool takesTwo = twist.Steps.All(step => step.From.IsHand || step.To.IsHand) && whole.Arms is not null;
        int unfinished = Math.Min(whole.Arms?.Count ?? 0, whole.Arms?.MayEndHeld.Count ?? 0) + held.Count;
        FewestActions = takesTwo ? (2 * destinations.Movers.Count) - unfinished : destinations.Movers.Count;
    }

    public LeastCosts Least { get; }

    /// <summary>Each needs an action of its own, which moves no block.</summary>
    public List<(GoalLiteral Goal, Cost Cost)> FurtherGoals { get; }

    /// <summary>Of the first moves and the further goals, if every block ends put down.</summary>
    public Cost Sure { get; }

    public int FewestActions { get; }

    public Cost OfFirstMove(int block) => byBlock.GetValueOrDefault(block).Once;

    public Cost OfLastPut(int block) => byBlock.GetValueOrDefault(block).LastPut;

    /// <summary>Nothing, if no action picks it up.</summary>
    public Cost OfPick(int block) =>
        Stops.Min(stop => Least.OfStep(block, stop, Support.Hand)) is var least && least < Cost.Infinite ? least : 0;

    /// <summary>For explanations: what each block pays at least, rounded down to a thousandth.</summary>
    public Costs RoundedDown()
    {
        const decimal Grain = 0.001m;
        return new([default, .. whole.AllBlocks.Select(byBlock.GetValueOrDefault).Select(PriceOf)], Grain);

        static Price PriceOf(BlockCosts costs) =>
            new(Count(costs.Once), Count(costs.Again), Count(costs.Once) - Count(costs.Once - costs.LastPut));

        static long Count(Cost cost) => (long)(cost.Value / Grain);
    }

    /// <summary>
    /// Only stops and last puts are left to a search, so this prices those in a problem. If they cost the same for all
    /// blocks it leaves the problem without prices, and the search just counts.
    /// </summary>
    /// <returns>The problem, and what one unit of its costs is in the task.</returns>
    /// <exception cref="OverflowException">The prices are too fine to count in a long.</exception>
    public (Problem Problem, Cost Unit) Price(Problem problem, Destinations own)
    {
        var arms = problem.Arms;
        int[] moving = [.. own.Movers.Union(arms?.HeldAtStart ?? [])];
        var stops = moving.Where(block => own.CanPark(block) || (arms is not null && held.Contains(block))).ToHashSet();
        var puts = moving.Where(block => arms?.MayEndHeld.Contains(block) == true).ToHashSet();
        Cost[] perAction =
        [
            .. stops.Select(block => byBlock[block].Again * (1m / problem.PriceOf(block).Again))
                .Union(puts.Select(OfLastPut)),
        ];
        var unit = CostUnit.Dividing(perAction).Size;
        if (perAction is [] or [{ Value: > 0 }])
            return (problem, unit);
        return (problem with { Costs = new([default, .. problem.AllBlocks.Select(PriceOf)]) }, unit);

        Price PriceOf(int block)
        {
            long put = puts.Contains(block) ? InUnits(OfLastPut(block)) : 0;
            return new(put, stops.Contains(block) ? InUnits(byBlock[block].Again) : 1, put);
        }

        long InUnits(Cost cost) =>
            cost.CeilingOver(unit) is var count && count < MostUnits ? (long)count : throw new OverflowException();
    }

    /// <summary>A block that cannot move at all pays nothing: then there is no plan, and any bound is true.</summary>
    private BlockCosts CostsOf(int block)
    {
        var start = held.Contains(block) ? Support.Hand : whole.Initial.SupportOf(block);
        var goal = whole.Goal.SupportOf(block);
        var twice = (
            from first in Stops
            from last in Stops
            select Least.OfMove(block, start, first) + (first == last ? 0 : Least.OfMove(block, first, last))
                + Finish(last)
        ).Min();
        bool mustWait = start.IsHand && whole.Arms is { Count: 1 } && goal.IsBlock
            && (destinations.MustMove(goal) || destinations.OccupantOfDestination(block) != Blocks.Nothing);
        var once = mustWait ? twice : Cost.Min(twice, Finish(start));
        if (once == Cost.Infinite)
            return default;
        var lift = start.IsHand ? 0 : Cost.Min(once, Least.OfStep(block, start, Support.Hand));
        return new(once, twice == Cost.Infinite ? NoStopFactor * once : twice - once, once - lift);

        Cost Finish(Support from) => (goal.IsAnywhere ? Stops : [goal]).Min(end => Least.OfMove(block, from, end));
    }
}
