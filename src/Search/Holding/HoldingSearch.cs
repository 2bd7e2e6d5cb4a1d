using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Holding;

/// <summary>
/// Local search over the blocks to hold. A step holds one more, and parks others where the schedule then jams, as long
/// as they cost no more than it saves. Invariant: the blocks in <c>held</c> have a schedule.
/// </summary>
internal sealed class HoldingSearch
{
    /// <summary>For one question to the scheduler, by mover.</summary>
    private const int Budget = 10;

    /// <summary>From this size a component is annealed, for so many steps a block.</summary>
    private const int LargeComponent = 100, AnnealingSteps = 896;

    private readonly ArmEvents events;
    private readonly BlocksIncumbent incumbent;
    private readonly ArmScheduler scheduler;
    private readonly SeededRandom random = new(1);
    private readonly Queue<int> toTry = [];
    private BitSet held;

    /// <summary>Starts from the incumbent's plan, after offering it a good one for one arm.</summary>
    public HoldingSearch(ArmEvents events, BlocksIncumbent incumbent)
    {
        (this.events, this.incumbent) = (events, incumbent);
        scheduler = new ArmScheduler(events, incumbent.Cancellation);
        AnnealForOneArm();
        var parked = incumbent.BestPlan?.Where(move => move.To.IsTable).Select(move => move.Block) ?? events.Holdable;
        held = BitSet.Of(events.Problem.Count + 1, events.Holdable.Except(parked));
        scheduler.Guide = HeldIn(incumbent.BestPlan ?? []);
    }

    /// <summary>Goes on until it has done so much work in all.</summary>
    public void RunUntil(long work)
    {
        while (scheduler.Work < work && !incumbent.IsOver && NextParked() is { } block)
            TryToHold(block);
    }

    public void OfferIfCheaper(List<Move> plan)
    {
        if (Costs.Of(events.Problem, plan) < (incumbent.BestCost ?? Cost.Infinite))
            incumbent.Offer(plan);
    }

    /// <summary>On a large problem most of the gain is in the choice for one arm, whose steps are faster.</summary>
    private void AnnealForOneArm()
    {
        var destinations = events.Destinations;
        var twice = Gn2.ParkedBy(Gn2.GreedyPlan(destinations), destinations).ToHashSet();
        var free = destinations.Movers.Where(block => destinations.WeightOf(block) == 0);
        twice.UnionWith(free.Where(destinations.CanPark));
        var components = StrongComponents.Find(destinations, destinations.FindSelfWaiting().Concat(free));
        foreach (int[] component in components.Where(component => component.Length >= LargeComponent))
        {
            var annealer = new Annealer(destinations, component);
            while (annealer.Steps < (long)AnnealingSteps * component.Length && !incumbent.IsOver)
            {
                incumbent.Cancellation.ThrowIfCancellationRequested();
                annealer.RunAtOneTemperature(incumbent.Cancellation);
                if (annealer.BestWeight <= destinations.WeightOf(component.Where(block => !twice.Contains(block))))
                    continue;
                twice.UnionWith(component);
                twice.ExceptWith(annealer.Best.ToArray());
                OfferIfCheaper(ArmPlanner.Plan(events.Arms, destinations, Gn2.Plan(destinations, twice)));
            }
        }
    }

    /// <summary>The blocks that stay in an arm while another moves, in the order of their picks.</summary>
    private static int[] HeldIn(IReadOnlyList<Move> plan) =>
        [
            .. from pair in plan.Zip(plan.Skip(1))
            where pair.First.To.IsHand && pair.First.Block != pair.Second.Block
            select pair.First.Block,
        ];

    private int? NextParked()
    {
        if (toTry.Count == 0)
        {
            foreach (int block in random.Shuffled(events.Holdable.Where(block => !held.Contains(block))))
                toTry.Enqueue(block);
        }
        return toTry.TryDequeue(out int next) ? next : null;
    }

    private void TryToHold(int block)
    {
        var (trial, gain) = (held.Clone(), events.ParkingCostOf(block));
        trial.Add(block);
        while (scheduler.CanHold(trial, (long)Budget * events.Movers.Length) != true)
        {
            var others = scheduler.Bottleneck.Where(other => other != block && trial.Contains(other));
            int evicted = Array.Find(random.Shuffled(others), other => events.ParkingCostOf(other) <= gain);
            if (evicted == Blocks.Nothing)
                return;
            trial.Remove(evicted);
            gain -= events.ParkingCostOf(evicted);
        }
        var plan = scheduler.ReadPlan();
        (held, scheduler.Guide) = (trial, HeldIn(plan));
        OfferIfCheaper(plan);
    }
}
