using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Holding;

/// <summary>
/// Local search over the blocks to hold. A step holds one more, and parks others of the stuck sets that this makes, as
/// long as they cost no more than it saves. Invariant: the blocks in <c>held</c> have a schedule.
/// </summary>
internal sealed class HoldingSearch
{
    /// <summary>For one question to the scheduler, by mover.</summary>
    private const int Budget = 500;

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
        (this.events, this.incumbent, scheduler) = (events, incumbent, new ArmScheduler(events, incumbent.Cancellation));
        AnnealForOneArm();
        var parked = incumbent.BestPlan?.Where(move => move.To.IsTable).Select(move => move.Block) ?? events.Holdable;
        held = BitSet.Of(events.Problem.Count + 1, events.Holdable.Except(parked));
    }

    /// <summary>Goes on until it has done so much work in all.</summary>
    public void RunUntil(long work)
    {
        while (scheduler.Work < work && !incumbent.IsOver && NextParked() is { } block)
            TryToHold(block, (long)Budget * events.Movers.Length);
    }

    /// <summary>On a large problem the steps here are slow, and most of the gain is in the choice for one arm.</summary>
    private void AnnealForOneArm()
    {
        var destinations = events.Destinations;
        var twice = Gn2.ParkedBy(Gn2.GreedyPlan(destinations), destinations).ToHashSet();
        var components = StrongComponents.Find(destinations, destinations.FindSelfWaiting());
        foreach (int[] component in components.Where(component => component.Length >= LargeComponent))
        {
            var annealer = new Annealer(destinations, component);
            while (annealer.Steps < (long)AnnealingSteps * component.Length && !incumbent.IsOver)
            {
                incumbent.Cancellation.ThrowIfCancellationRequested();
                annealer.RunAtOneTemperature(incumbent.Cancellation);
                if (component.Count(annealer.Best.Contains) <= component.Count(block => !twice.Contains(block)))
                    continue;
                twice.UnionWith(component);
                twice.ExceptWith(annealer.Best.ToArray());
                incumbent.Offer(ArmPlanner.Plan(events.Arms, destinations, Gn2.Plan(destinations, twice)));
            }
        }
    }

    private int? NextParked()
    {
        if (toTry.Count == 0)
        {
            foreach (int block in random.Shuffled(events.Holdable.Where(block => !held.Contains(block))))
                toTry.Enqueue(block);
        }
        return toTry.TryDequeue(out int next) ? next : null;
    }

    private void TryToHold(int block, long budget)
    {
        var (trial, gain) = (held.Clone(), events.ParkingCostOf(block));
        trial.Add(block);
        bool? canHold;
        while ((canHold = scheduler.CanHold(trial, budget)) == false && gain > 0)
        {
            int[] others = random.Shuffled(scheduler.FindStuck(random, budget).Where(other => other != block));
            int evicted = Array.Find(others, other => events.ParkingCostOf(other) <= gain);
            if (evicted == Blocks.Nothing)
                return;
            trial.Remove(evicted);
            gain -= events.ParkingCostOf(evicted);
        }
        if (canHold != true)
            return;
        held = trial;
        if (gain > 0)
            incumbent.Offer(scheduler.ReadPlan());
    }
}
