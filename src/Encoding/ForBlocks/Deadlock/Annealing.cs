using BlocksPlanner.Search.Deadlocks;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>Decides how much of the work on one component goes to its <see cref="Annealer"/>.</summary>
internal sealed class Annealing(BlocksIncumbent incumbent, Parking parking, int[] component)
{
    public const int TicksPerStep = 60;

    /// <summary>From this size the solver is slow enough that a good plan should come first.</summary>
    private const int LargeComponent = 1000, HeadStartPerBlock = 128;

    /// <summary>Gives annealing about 5% of the time.</summary>
    private const int PropagationsPerStep = 50;

    /// <summary>Most components are settled within this many conflicts, and need no annealing.</summary>
    private const int FewConflicts = 1000;

    private long headStart;

    public Annealer Annealer => field ??= new(incumbent.Instance.Destinations, component);

    public bool HasHadHeadStart => headStart > 0;

    /// <summary>What the best plan parks in the component.</summary>
    public long ParkedWeight { get; private set; } = parking.WeightIn(component);

    public Ticks TakeHeadStart()
    {
        if (component.Length >= LargeComponent && !incumbent.IsPastMaxLength)
            headStart = (long)HeadStartPerBlock * component.Length;
        return HasHadHeadStart ? RunUntil(headStart) : default;
    }

    public Ticks KeepUpWith(SolverStatistics cores) =>
        cores.Conflicts > FewConflicts ? RunUntil(headStart + (cores.Propagations / PropagationsPerStep)) : default;

    private Ticks RunUntil(long steps)
    {
        long before = Annealer.Steps;
        while (Annealer.Steps < steps)
        {
            incumbent.Cancellation.ThrowIfCancellationRequested();
            Annealer.RunAtOneTemperature(incumbent.Cancellation);
            parking.OfferIfBetter(Annealer, component);
            ParkedWeight = parking.WeightIn(component);
        }
        return new(TicksPerStep * (Annealer.Steps - before));
    }
}
