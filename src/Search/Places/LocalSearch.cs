using System.Runtime.InteropServices;

namespace BlocksPlanner.Search.Places;

/// <summary>
/// Cheapens a plan by ruin and recreate: it takes a few blocks out of the plan, and routes each through what is left in
/// the cheapest way. A dearer plan is kept now and then, as in simulated annealing. Under ceilings, where a block
/// seldom finds another way alone, half the work goes to <see cref="Replanning"/>. Invariant: <c>plan</c> leads from
/// the initial state to <c>final</c>, which meets the goal.
/// </summary>
internal sealed class LocalSearch
{
    private const int PlacesConsidered = 24, MostRuined = 8;

    /// <summary>
    /// A plan that is so many moves longer is kept once in e times. The more moves a block has, the more a step
    /// changes, so the search starts hotter and cools for longer. Then it starts again.
    /// </summary>
    private const double HeatPerMoveOfBlock = 0.45, Hottest = 1.2, Cooling = 0.65, CoolingSteps = 20;

    /// <summary>Without ceilings, a plan with more moves for each block than this does best at a steady heat.</summary>
    private const double MostMovesToCool = 2.2, SteadyTemperature = 1;

    /// <summary>Routing does so much work alone, which settles the easy problems.</summary>
    private const long HeadStart = 10_000_000;

    private readonly Layout layout;
    private readonly SeededRandom random = new(1);
    private readonly Routing routing;
    private readonly Replanning? replanning;
    private readonly List<int>[] final;
    private readonly int[] finalPlaces;

    /// <summary>By block, what each of its moves costs; null if that is 1 for all.</summary>
    private readonly long[]? weights;
    private readonly double meanWeight;
    private readonly List<int> ruined = [], places = [];
    private List<Shift> plan, candidate = [], spare = [];
    private long allowedWork, routingWork, bestCost;

    /// <summary>How far the cooling has got, from 0 to 1.</summary>
    private double phase;

    public LocalSearch(Layout layout, List<Shift> start)
    {
        (this.layout, plan, Best, routing) = (layout, [.. start], start, new Routing(layout, random));
        replanning = layout is { CeilingsCanBind: true, Count: > 2 } ? new Replanning(layout, random) : null;
        var stacks = new Stacks(layout);
        start.ForEach(shift => stacks.Shift(shift.From, shift.To));
        final = [.. Enumerable.Range(0, layout.Count).Select(place => stacks[place])];
        finalPlaces = [0, .. layout.Problem.AllBlocks.Select(stacks.PlaceOf)];
        weights = layout.Problem.Costs?.Prices.Select(price => price.Again).ToArray();
        (meanWeight, bestCost) = (layout.Problem.Costs?.MeanWeight ?? 1, CostOf(start));
    }

    public List<Shift> Best { get; private set; }

    private long Work => routingWork + (replanning?.Work ?? 0);

    /// <summary>
    /// Stops after so many steps of the dynamic program, or at a plan as cheap as a bound, or when cancelled.
    /// </summary>
    public void Run(long work, long bound, CancellationToken cancellation)
    {
        allowedWork += work;
        while (Work < allowedWork && bestCost > bound && !cancellation.Polled().IsCancellationRequested)
        {
            if (replanning is not null && replanning.Work + HeadStart < routingWork)
                plan = replanning.Vary(plan, cancellation) is { } other && CostOf(other) <= CostOf(plan) ? other : plan;
            else
                RuinAndRecreate(meanWeight * Cool());
            if (CostOf(plan) is var cost && cost < bestCost)
                (Best, bestCost) = ([.. plan], cost);
        }
    }

    private long CostOf(List<Shift> shifts)
    {
        if (weights is null)
            return shifts.Count;
        long cost = 0;
        foreach (var shift in CollectionsMarshal.AsSpan(shifts))
            cost += weights[shift.Block];
        return cost;
    }

    /// <summary>Returns the next temperature.</summary>
    private double Cool()
    {
        double movesOfBlock = (double)Best.Count / layout.Problem.Count;
        if (movesOfBlock > MostMovesToCool && replanning is null)
            return SteadyTemperature;
        phase = (phase + (1 / (CoolingSteps * Best.Count * movesOfBlock))) % 1;
        return Math.Min(Hottest, HeatPerMoveOfBlock * movesOfBlock) * (1 - (Cooling * phase));
    }

    private void RuinAndRecreate(double temperature)
    {
        ChooseBlocks();
        // The block that is routed first has the fewest others in its way, so heavy ones mostly go first.
        if (weights is not null && random.Below(4) > 0)
            ruined.Sort((one, other) => weights[one].CompareTo(weights[other]));
        candidate.Clear();
        foreach (var shift in CollectionsMarshal.AsSpan(plan))
        {
            if (!ruined.Contains(shift.Block))
                candidate.Add(shift);
        }
        bool isAlone = ruined.Count == 1;
        while (ruined is [.., int block] && TryToRoute(block, mayEndElsewhere: isAlone))
            ruined.RemoveAt(ruined.Count - 1);
        long gain = CostOf(plan) - CostOf(candidate);
        if (ruined is [] && (isAlone || random.Fraction() < Math.Exp(gain / temperature)))
            (plan, candidate) = (candidate, plan);
    }

    /// <summary>Blocks that move at about the same time are the likeliest to be in each other's way.</summary>
    private void ChooseBlocks()
    {
        ruined.Clear();
        if (plan is [])
            ruined.Add(1);
        for (
            int count = 1 + random.Below(MostRuined), time = random.Below(plan.Count);
            count > 0 && plan is not [];
            count--
        )
        {
            int block = plan[Math.Clamp(time + random.Below(13) - 6, 0, plan.Count - 1)].Block;
            if (!ruined.Contains(block))
                ruined.Add(block);
        }
    }

    private bool TryToRoute(int block, bool mayEndElsewhere)
    {
        int start = layout.StartOf(block);
        ChoosePlaces(block);
        for (int place = 0; place < layout.Count; place++)
            routing.Heights[place] = layout.Start[place].Length;
        ruined.ForEach(absent => routing.Heights[layout.StartOf(absent)]--);
        routing.Follow(
            CollectionsMarshal.AsSpan(candidate),
            start,
            LevelOf(block, layout.Start[start]),
            CollectionsMarshal.AsSpan(places)
        );
        routingWork += ((candidate.Count + 10L) * (places.Count + 4)) + layout.Count;

        (int Place, int Level) end = (
            finalPlaces[block],
            LevelOf(block, CollectionsMarshal.AsSpan(final[finalPlaces[block]]))
        );
        if (mayEndElsewhere)
            end = MoveToBestEnd(block, end);
        if (routing.CostTo(end.Place, end.Level) is null)
            return false;
        routing.Merge(CollectionsMarshal.AsSpan(candidate), block, start, end, spare);
        (candidate, spare) = (spare, candidate);
        return true;
    }

    /// <summary>All places if they are few; else those of the block's present route, and some others.</summary>
    private void ChoosePlaces(int block)
    {
        places.Clear();
        if (layout.Count <= PlacesConsidered)
            places.AddRange(Enumerable.Range(0, layout.Count));
        else
            places.AddRange(
                plan.Where(shift => shift.Block == block)
                    .Select(shift => shift.To)
                    .Append(layout.StartOf(block))
                    .Union(Enumerable.Range(0, PlacesConsidered).Select(_ => random.Below(layout.Count)))
            );
    }

    /// <summary>How many blocks that are in the plan are under one in a stack.</summary>
    private int LevelOf(int block, ReadOnlySpan<int> stack)
    {
        var under = stack[..stack.IndexOf(block)];
        int level = under.Length;
        foreach (int absent in ruined)
            level -= under.Contains(absent) ? 1 : 0;
        return level;
    }

    /// <summary>Where the goal leaves a block some freedom, it ends wherever is cheapest.</summary>
    private (int Place, int Level) MoveToBestEnd(int block, (int Place, int Level) end)
    {
        var goal = layout.Problem.Goal;
        if (goal.SupportOf(block).IsBlock || goal.CoverOf(block) != Blocks.Nothing)
            return end;
        final[end.Place].RemoveAt(end.Level);
        foreach (
            int place in places.Where(place => goal.PlaceOf(block) is var wanted && (wanted < 0 || wanted == place))
        )
        {
            for (int level = 0; level <= final[place].Count; level++, routingWork++)
            {
                var (under, over) = (
                    final[place].ElementAtOrDefault(level - 1),
                    final[place].ElementAtOrDefault(level)
                );
                bool isAllowed =
                    (under == Blocks.Nothing || (goal.SupportOf(block).IsAnywhere && !goal.MustBeClear(under)))
                    && (
                        over == Blocks.Nothing || (goal.SupportOf(over).IsAnywhere && !goal.MustBeClear(block))
                    );
                if (isAllowed && routing.CostTo(place, level) < routing.CostTo(end.Place, end.Level))
                    end = (place, level);
            }
        }
        final[finalPlaces[block] = end.Place].Insert(end.Level, block);
        return end;
    }
}
