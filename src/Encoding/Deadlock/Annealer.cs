namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// Looks for many blocks that can all move once, by simulated annealing (after Galinier, Lemamou and Bouzidi).
/// Invariant: each kept vertex has a time, later than those of the kept vertices that it waits for; so they hold no
/// cycle. A step gives one more vertex a time, and evicts those that then come on the wrong side of it.
/// </summary>
internal sealed class Annealer(WaitGraph graph)
{
    private const double Hottest = 0.7, Coldest = 0.3;
    private const int Temperatures = 32, MostEvicted = 4;

    private readonly SeededRandom random = new(1);
    private readonly BitSet kept = new(graph.Count);
    private readonly List<int> dropped = [.. graph.Vertices];
    private readonly double[] times = new double[graph.Count];
    private readonly int[] neighbours = new int[graph.Count], evicted = new int[MostEvicted];
    private long stepsPerTemperature = 4 * graph.Count;
    private int temperature;

    /// <summary>The largest set without a cycle so far.</summary>
    public BitSet Best { get; } = new(graph.Count);

    public int BestCount { get; private set; }

    public long Steps { get; private set; }

    private int KeptCount => graph.Count - dropped.Count;

    /// <summary>Runs at one temperature. After the coldest, cooling starts again, more slowly.</summary>
    public void RunAtOneTemperature(CancellationToken cancellation)
    {
        // The chance of a step that evicts two; its powers are those of evicting more.
        double chance = Math.Exp(-1 / double.Lerp(Hottest, Coldest, temperature / (Temperatures - 1.0)));
        for (long step = 0; step < stepsPerTemperature && !cancellation.IsCancellationRequested; step++, Steps++)
        {
            if (step % (8 * graph.Count) == 0)
                Renumber();
            if (dropped.Count > 0)
                TryToKeep(random.Below(dropped.Count), chance);
            if (random.Below(graph.Count) is var vertex && kept.Contains(vertex))
                Retime(vertex);
            if (KeptCount <= BestCount)
                continue;
            Best.CopyFrom(kept);
            BestCount = KeptCount;
        }
        temperature = (temperature + 1) % Temperatures;
        if (temperature == 0)
            stepsPerTemperature *= 2;
    }

    private void TryToKeep(int droppedIndex, double chance)
    {
        int vertex = dropped[droppedIndex], allowed = 1, evictions = 0;
        for (double luck = random.Fraction(); luck < chance && allowed < MostEvicted; luck /= chance)
            allowed++;

        // Either just after all that it waits for, or just before all that wait for it: the same, with time reversed.
        var (direction, earlier, later) =
            (random.Next() & 1) == 0
                ? (1, graph.AwaitedBy(vertex), graph.WaitingFor(vertex))
                : (-1, graph.WaitingFor(vertex), graph.AwaitedBy(vertex));
        double earliest = double.NegativeInfinity, latest = double.PositiveInfinity;
        foreach (int other in earlier.Common(kept, neighbours))
            earliest = double.MaxNative(earliest, direction * times[other]);
        foreach (int other in later.Common(kept, neighbours))
        {
            if (direction * times[other] > earliest)
                latest = double.MinNative(latest, direction * times[other]);
            else if (evictions == allowed)
                return;
            else
                evicted[evictions++] = other;
        }

        if (double.IsInfinity(earliest))
            earliest = Math.Min(latest - 1, direction > 0 ? 0 : -KeptCount);
        if (double.IsInfinity(latest))
            latest = Math.Max(earliest + 1, direction > 0 ? KeptCount : 0);
        if (PickTime(earliest, latest) is not { } time)
            return;

        times[vertex] = direction * time;
        kept.Add(vertex);
        dropped[droppedIndex] = dropped[^1];
        dropped.RemoveAt(dropped.Count - 1);
        foreach (int other in evicted.AsSpan(0, evictions))
        {
            kept.Remove(other);
            dropped.Add(other);
        }
    }

    /// <summary>Lets a kept vertex drift between its neighbours, which opens gaps for others.</summary>
    private void Retime(int vertex)
    {
        double earliest = Math.Min(times[vertex] - 0.01, 0), latest = Math.Max(times[vertex] + 0.01, KeptCount);
        foreach (int other in graph.AwaitedBy(vertex).Common(kept, neighbours))
            earliest = double.MaxNative(earliest, times[other]);
        foreach (int other in graph.WaitingFor(vertex).Common(kept, neighbours))
            latest = double.MinNative(latest, times[other]);
        times[vertex] = PickTime(earliest, latest) ?? times[vertex];
    }

    /// <summary>A time strictly between the two, unless rounding lands on one.</summary>
    private double? PickTime(double earliest, double latest) =>
        earliest + ((latest - earliest) * random.Fraction()) is var time && time > earliest && time < latest
            ? time
            : null;

    /// <summary>Spreads the times out again, before the gaps between them get too narrow for a double.</summary>
    private void Renumber()
    {
        int[] vertices = kept.ToArray();
        Array.Sort(Array.ConvertAll(vertices, vertex => times[vertex]), vertices);
        foreach (var (rank, vertex) in vertices.Index())
            times[vertex] = rank;
    }
}
