using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Encodings.ForBlocks.Direct;

/// <summary>States as <c>p_i_on_j</c>, and a step as the choice of one block to move: O(n²) clauses a step.</summary>
internal sealed class DirectEncoding : UnrolledEncoding
{
    public override string Name => "direct";

    public override TableKind Tables => TableKind.Any;

    public override long? StateVariables(Instance instance) =>
        instance.Problem.Count * (instance.Problem.Count + PlacesOf(instance.Problem));

    protected override double EstimateClausesPerStep(Problem problem) =>
        (11.0 + (3 * PlacesOf(problem))) * problem.Count * problem.Count;

    protected override IBlocksUnrolling Start(Problem problem, IClauseSink clauses) =>
        new DirectUnrolling(problem, clauses);

    protected override IReadOnlyList<Move> ReadMoves(
        Problem problem,
        IBlocksUnrolling unrolling,
        int steps,
        Func<Literal, bool> isTrue
    ) => ((DirectUnrolling)unrolling).Places?.ReadMoves(isTrue) ?? base.ReadMoves(problem, unrolling, steps, isTrue);

    private static long PlacesOf(Problem problem) => problem.HasPlacesOrCeilings ? new Layout(problem).Count : 0;
}
