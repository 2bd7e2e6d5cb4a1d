using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Looks for much weight in blocks that move once, by simulated annealing (after Galinier, Lemamou and Bouzidi).
/// Invariant: each kept block has a time, later than those of the kept blocks that it waits for; so they hold no
/// cycle. A step gives one more block a time, and evicts those that then come on the wrong side of it.
/// </summary>
internal sealed class Annealer
{
    private const int Temperatures = 32, MostEvicted = 4;
    private const double Hottest = 0.85, Coldest = 0.35;

    /// <summary>Unequal weights have finer differences to settle, and a heavy block is worth many light ones.</summary>
    private const double ColdestIfUnequal = 0.1;
    private const int MostEvictedIfUnequal = 8;

    private readonly SeededRandom random = new(1);
    private readonly Destinations destinations;
    private readonly int[] blocks, evicted;
    private readonly double coldest;

    /// <summary>By block, as a multiple of the mean, which is also the unit of temperature.</summary>
    private readonly double[] weights;

    /// <summary>
    /// The first links a block to those it waits for; the second, with time reversed, to those waiting.
    /// </summary>
    private readonly StackTimes forward, backward;
    private readonly BitSet kept;
    private readonly List<int> dropped;
    private long stepsPerTemperature, keptWeight;
    private int temperature;

    /// <param name="destinations">Of the problem.</param>
    /// <param name="blocks">Some that must move, none of which waits for itself or weighs nothing.</param>
    public Annealer(Destinations destinations, int[] blocks)
    {
        var selfWaiting = BitSet.Of(destinations.Initial.Count + 1, destinations.FindSelfWaiting());
        forward = new StackTimes(destinations.Initial, destinations.Final, selfWaiting.Contains);
        backward = new StackTimes(destinations.Final, destinations.Initial, selfWaiting.Contains);
        (kept, Best) = (new BitSet(destinations.Initial.Count + 1), new BitSet(destinations.Initial.Count + 1));
        (this.blocks, dropped, stepsPerTemperature) = (blocks, [.. blocks], 4L * blocks.Length);
        (this.destinations, weights) = (destinations, new double[destinations.Initial.Count + 1]);
        double mean = (double)destinations.WeightOf(blocks) / blocks.Length;
        foreach (int block in blocks)
            weights[block] = destinations.WeightOf(block) / mean;
        (coldest, evicted) = destinations.WeighTheSame(blocks)
            ? (Coldest, new int[MostEvicted])
            : (ColdestIfUnequal, new int[MostEvictedIfUnequal]);
    }

    /// <summary>The heaviest set of blocks without a cycle so far.</summary>
    public BitSet Best { get; }

    public long BestWeight { get; private set; }

    public long Steps { get; private set; }

    private int KeptCount => blocks.Length - dropped.Count;

    /// <summary>Runs at one temperature. After the coldest, cooling starts again, more slowly.</summary>
    public void RunAtOneTemperature(CancellationToken cancellation)
    {
        double heat = double.Lerp(Hottest, coldest, temperature / (Temperatures - 1.0));
        for (long step = 0; step < stepsPerTemperature && !cancellation.IsCancellationRequested; step++, Steps++)
        {
            Timers.Poll();
            if (step % (8 * blocks.Length) == 0)
                Renumber();
            if (dropped.Count > 0)
                TryToKeep(random.Below(dropped.Count), heat);
            if (blocks[random.Below(blocks.Length)] is var block && kept.Contains(block))
                Retime(block);
            if (keptWeight <= BestWeight)
                continue;
            Best.CopyFrom(kept);
            BestWeight = keptWeight;
        }
        temperature = (temperature + 1) % Temperatures;
        if (temperature == 0)
            stepsPerTemperature *= 2;
    }

    private void TryToKeep(int droppedIndex, double heat)
    {
        // Metropolis's rule, with the loss that it allows drawn first.
        int block = dropped[droppedIndex];
        double budget = weights[block] - (heat * Math.Log(random.Fraction()));

        // Either just after all that it waits for, or just before all that wait for it: the same, with time reversed.
        var (earlier, later) = (random.Next() & 1) == 0 ? (forward, backward) : (backward, forward);
        int evictions = later.FindLinkedTo(block, -earlier.LatestLinkedTo(block), evicted, weights, budget);
        if (evictions < 0)
            return;
        foreach (int other in evicted.AsSpan(0, evictions))
        {
            forward[other] = backward[other] = StackTimes.None;
            kept.Remove(other);
            keptWeight -= destinations.WeightOf(other);
            dropped.Add(other);
        }
        if (!Retime(block))
            return;
        kept.Add(block);
        keptWeight += destinations.WeightOf(block);
        dropped[droppedIndex] = dropped[^1];
        dropped.RemoveAt(dropped.Count - 1);
    }

    /// <summary>
    /// Gives a block any time between its neighbours; for a kept one, that opens gaps for others. Returns false if
    /// rounding leaves no such time.
    /// </summary>
    private bool Retime(int block)
    {
        double earliest = forward.LatestLinkedTo(block), latest = -backward.LatestLinkedTo(block);
        if (double.IsInfinity(earliest))
            earliest = Math.Min(latest - 1, 0);
        if (double.IsInfinity(latest))
            latest = Math.Max(earliest + 1, KeptCount);
        double time = earliest + ((latest - earliest) * random.Fraction());
        if (time <= earliest || time >= latest)
            return false;
        (forward[block], backward[block]) = (time, -time);
        return true;
    }

    /// <summary>Spreads the times out again, before the gaps between them get too narrow for a double.</summary>
    private void Renumber()
    {
        int[] inOrder = kept.ToArray();
        Array.Sort(Array.ConvertAll(inOrder, block => forward[block]), inOrder);
        foreach (var (rank, block) in inOrder.Index())
            (forward[block], backward[block]) = (rank, -rank);
    }
}
