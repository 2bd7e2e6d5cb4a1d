using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Narrows the gap of a component that is beyond proof: annealing shortens the plan, and fractional packings raise the
/// bound. A component that is too large for one graph is bounded in pieces.
/// </summary>
internal sealed class Approximation(Annealer annealer, int[] blocks, List<FractionalPacking> packings)
{
    private const int StepsPerVertex = 16;

    private long steps = annealer.Steps;

    public Annealer Annealer => annealer;

    public int[] Blocks => blocks;

    /// <summary>In any plan, the blocks that move twice weigh at least this.</summary>
    public long Bound => packings.Sum(packing => packing.Bound);

    /// <summary>How much of <see cref="Bound"/> is in the bound of the whole problem already.</summary>
    public long Counted { get; set; }

    /// <summary>Blocks that rise or fall alike hold larger cliques than blocks taken at random.</summary>
    public static IEnumerable<int[]> Split(Destinations destinations, int[] blocks, int mostInPiece)
    {
        var (initial, final) = (destinations.Initial, destinations.Final);
        int pieces = ((blocks.Length - 1) / mostInPiece) + 1;
        return blocks
            .OrderBy(block => (final.HeightOf(block) + 1.0) / (initial.HeightOf(block) + 1))
            .Chunk(((blocks.Length - 1) / pieces) + 1);
    }

    public void RunRound(CancellationToken cancellation)
    {
        cancellation.Polled().ThrowIfCancellationRequested();
        foreach (var packing in packings.Where(packing => !packing.HasConverged))
            packing.RunRound(cancellation);
        steps += (long)StepsPerVertex * blocks.Length;
        while (annealer.Steps < steps && !cancellation.Polled().IsCancellationRequested)
            annealer.RunAtOneTemperature(cancellation);
    }
}
