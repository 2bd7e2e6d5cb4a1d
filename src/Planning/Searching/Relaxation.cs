using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// The blocks problem that is searched for a twist. If the twist is proven, a bound on this problem is one on the task:
/// each block that must move pays for its cheapest way, and one that moves twice for its cheapest stop as well.
/// </summary>
internal sealed class Relaxation
{
    private readonly record struct Bill(Cost Once, Cost Again, Cost LastPut);

    private const long MostWork = 20_000_000, WorkPerBlock = 100_000;

    /// <summary>Of one price, so that the prices of the most blocks add up within a long.</summary>
    private const long MostUnits = 1_000_000_000_000;

    /// <summary>Where a block may stop: on the table, or on some block.</summary>
    private static readonly Support[] Stops = [Support.Table, Support.Anywhere];

    private readonly Problem whole;
    private readonly Destinations destinations;
    private readonly IReadOnlyList<int> held;
    private readonly HandReduction? hand;
    private readonly Dictionary<int, Bill> bills = [];
    private Cost constant, unit = 1;

    private Relaxation(Twist twist, CancellationToken cancellation)
    {
        (Problem, whole, destinations) = (twist.Problem, twist.Problem, new Destinations(twist.Problem));
        held = whole.Arms?.HeldAtStart ?? [];
        if (twist.IsProven)
        {
            Costs = new LeastCosts(twist, new WorkLimit(MostWork + (WorkPerBlock * whole.Count), cancellation));
            Costs.RequireCostsInRange();
            bills = destinations.Movers.Union(held).ToDictionary(block => block, block => BillOf(block, Costs));
            FurtherGoals = Costs.OfFurtherGoals();
            constant = twist.Reading.Task.InitialCost + Cost.Sum(FurtherGoals.Select(each => each.Cost))
                + Cost.Sum(bills.Values.Select(bill => bill.Once));
            bool takesTwo = twist.Steps.All(step => step.From.IsHand || step.To.IsHand) && whole.Arms is not null;
            int unfinished = Math.Min(whole.Arms?.Count ?? 0, whole.Arms?.MayEndHeld.Count ?? 0) + held.Count;
            FewestActions = takesTwo ? (2 * destinations.Movers.Count) - unfinished : destinations.Movers.Count;
        }
        if (whole.Arms is { Count: 1 } arm)
            Problem = (hand = TakeOut(arm, twist.Goal.MustEndHeld.Find(arm.MayEndHeld.Contains))).Problem;
        if (twist.IsProven)
            Problem = WithPrices(Problem);
    }

    /// <summary>It has arms only if there are several.</summary>
    public Problem Problem { get; }

    /// <summary>Null without a proof.</summary>
    public LeastCosts? Costs { get; }

    /// <summary>Each needs an action of its own, which moves no block.</summary>
    public List<(GoalLiteral Goal, Cost Cost)> FurtherGoals { get; } = [];

    /// <summary>What the blocks that must move pay at least, rounded down to a thousandth.</summary>
    public Costs Prices()
    {
        const decimal Grain = 0.001m;
        return new(
            [
                .. from block in whole.AllBlocks.Prepend(Blocks.Nothing)
                   let bill = bills.GetValueOrDefault(block)
                   select new Price(Count(bill.Once), Count(bill.Again), Count(bill.Once) - Count(bill.Once - bill.LastPut)),
            ],
            Grain
        );

        static long Count(Cost cost) => (long)(cost.Value / Grain);
    }

    /// <summary>A bound that needs no search.</summary>
    public int FewestActions { get; }

    /// <summary>Turns a bound on this problem into one on the task's cost.</summary>
    public CostUnit Unit => new(unit, constant);

    /// <summary>
    /// Needs a goal without conflicts. Null if a cost may be out of range or is too fine to count in whole numbers,
    /// which is for grounding to judge.
    /// </summary>
    public static Relaxation? Of(Twist twist, CancellationToken cancellation)
    {
        try
        {
            return new Relaxation(twist, cancellation);
        }
        catch (Exception error) when (error is InputException or OverflowException or WorkLimitException)
        {
            return null;
        }
    }

    public List<Move> FirstPlan() =>
        Problem.Arms is null ? Gn2.GreedyPlan(new Destinations(Problem)) : ArmPlanner.FirstPlan(Problem);

    /// <summary>A plan of this problem as one of the twist's. A pick and its put in a row are one move.</summary>
    public List<Move> Complete(IReadOnlyList<Move> plan)
    {
        List<Move> moves = [];
        foreach (var move in hand?.Complete(plan) ?? plan)
        {
            if (moves is [.., { To.IsHand: true } pick] && pick.Block == move.Block)
                moves[^1] = pick with { To = move.To };
            else
                moves.Add(move);
        }
        return moves;
    }

    /// <summary>A plan for one arm that first brings some blocks to the table, and so all that is on them.</summary>
    public List<Move> PlanByWayOfTable(IEnumerable<int> blocks)
    {
        var (initial, supports, wanted) = (whole.Initial, whole.Initial.CopySupports(), blocks.ToHashSet());
        List<Move> moves = [.. held.Select(block => new Move(block, Support.Hand, Support.Table))];
        foreach (int block in initial.Stacks.SelectMany(stack =>
            stack.SkipWhile(each => !wanted.Contains(each)).Reverse()))
        {
            moves.Add(new Move(block, supports[block], Support.Table));
            supports[block] = Support.Table;
        }
        return [.. moves, .. Gn2.GreedyPlan(new Destinations(whole with { Initial = State.FromSupports(supports) }))];
    }

    /// <summary>A block that cannot move at all is charged nothing, and one that cannot stop a great deal.</summary>
    private Bill BillOf(int block, LeastCosts costs)
    {
        var (start, goal) =
            (held.Contains(block) ? Support.Hand : whole.Initial.SupportOf(block), whole.Goal.SupportOf(block));
        Cost twice = (
            from first in Stops
            from last in Stops
            select costs.OfMove(block, start, first) + (first == last ? 0 : costs.OfMove(block, first, last))
                + Finish(last)
        ).Min();
        bool mustWait = start.IsHand && whole.Arms is { Count: 1 } && goal.IsBlock
            && (destinations.MustMove(goal) || destinations.OccupantOfDestination(block) != Blocks.Nothing);
        Cost once = mustWait ? twice : Cost.Min(twice, Finish(start));
        Cost lift = start.IsHand ? 0 : Cost.Min(once, costs.OfStep(block, start, Support.Hand));
        return once >= Cost.Infinite
            ? default : new(once, twice < Cost.Infinite ? twice - once : 100 * once, once - lift);

        Cost Finish(Support from) => (goal.IsAnywhere ? Stops : [goal]).Min(end => costs.OfMove(block, from, end));
    }

    /// <summary>
    /// One arm ends full only if the last step is a pick. That saves a put only for the cover of a block that must be
    /// clear and stays where it is; any other block that must end held pays for one more pick.
    /// </summary>
    private HandReduction TakeOut(Arms arm, int wanted)
    {
        int first = held is [int only] ? only : Blocks.Nothing;
        int last = destinations.Movers
            .Where(block => MayEndHeld(block) && whole.Initial.SupportOf(block) is { IsBlock: true } under
                && whole.Goal.MustBeClear(under.Block) && !destinations.MustMove(under))
            .OrderByDescending(block => bills.GetValueOrDefault(block).LastPut)
            .FirstOrDefault();
        if (destinations.Movers.Count == 0 && MayEndHeld(first))
            constant -= bills.GetValueOrDefault(first).Once;
        else if (last != Blocks.Nothing)
            constant -= bills.GetValueOrDefault(last).LastPut;
        else if (wanted != Blocks.Nothing
            && Stops.Min(stop => Costs?.OfStep(wanted, stop, Support.Hand)) is { } pick && pick < Cost.Infinite)
            constant += pick;
        return new(whole with { Arms = null }, first, wanted, block =>
            block == last || (block == first && MayEndHeld(first)));

        bool MayEndHeld(int block) => arm.MayEndHeld.Contains(block) && (wanted == Blocks.Nothing || wanted == block);
    }

    /// <summary>Only stops and last puts are left to a search. If they cost the same for all, it just counts.</summary>
    private Problem WithPrices(Problem problem)
    {
        var (arms, own) = (problem.Arms, new Destinations(problem));
        int[] moving = [.. own.Movers.Union(arms?.HeldAtStart ?? [])];
        var stops = moving.Where(block => own.CanPark(block) || (arms is not null && held.Contains(block))).ToHashSet();
        var puts = moving.Where(block => arms?.MayEndHeld.Contains(block) == true).ToHashSet();
        Cost[] rates =
        [
            .. stops.Select(block => bills[block].Again * (1m / problem.PriceOf(block).Again))
                .Union(puts.Select(block => bills[block].LastPut)),
        ];
        unit = CostUnit.Dividing(rates).Size;
        if (rates is not ([] or [{ Value: > 0 }]))
            problem = problem with { Costs = new([default, .. problem.AllBlocks.Select(PriceOf)]) };
        constant -= unit * moving.Sum(block => problem.PriceOf(block).Once);
        return problem;

        Price PriceOf(int block)
        {
            var bill = bills.GetValueOrDefault(block);
            long put = puts.Contains(block) ? InUnits(bill.LastPut) : 0;
            return new(put, stops.Contains(block) ? InUnits(bill.Again) : 1, put);
        }

        long InUnits(Cost cost) =>
            cost.CeilingOver(unit) is var count && count < MostUnits ? (long)count : throw new OverflowException();
    }
}
