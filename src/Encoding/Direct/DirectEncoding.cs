using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.Direct;

/// <summary>States as <c>p_i_on_j</c>, and a step as the choice of one block to move: O(n²) clauses a step.</summary>
internal sealed class DirectEncoding : UnrolledEncoding
{
    public override string Name => "direct";

    public override long? StateVariables(Problem problem) => (long)problem.Count * problem.Count;

    protected override double EstimateClausesPerStep(Problem problem) => 11.0 * problem.Count * problem.Count;

    protected override IBlocksUnrolling Start(Problem problem, IClauseSink clauses) =>
        new DirectUnrolling(problem, clauses);
}
