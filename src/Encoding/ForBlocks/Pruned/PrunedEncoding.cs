using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Pruned;

/// <summary>
/// Steps as in the direct encoding, but only for the plans that matter: some shortest plan moves each block that must
/// move either once, to its goal, or twice, by way of the table.
/// </summary>
internal sealed class PrunedEncoding : UnrolledEncoding
{
    public override string Name => "pruned";

    public override TableKind Tables => TableKind.Unlimited;

    public override long? StateVariables(Instance instance)
    {
        var destinations = instance.Destinations;
        return (2L * destinations.Movers.Count) + destinations.Movers.Count(destinations.CanPark);
    }

    protected override double EstimateClausesPerStep(Problem problem) =>
        FewestMoves(problem) * (20 + (FewestMoves(problem) / 2.0));

    protected override IBlocksUnrolling Start(Problem problem, IClauseSink clauses) =>
        new PrunedUnrolling(new Destinations(problem), clauses);

    protected override int FewestMoves(Problem problem) => new Destinations(problem).Movers.Count;
}
