using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks.Relation;

/// <summary>The textbook form: each of n³ moves lists all n² propositions, so a step takes about n⁵ clauses.</summary>
internal sealed class RelationEncoding : UnrolledEncoding
{
    public override string Name => "relation";

    public override long? StateVariables(Instance instance) =>
        (long)instance.Problem.Count * instance.Problem.Count;

    protected override double EstimateClausesPerStep(Problem problem) => Math.Pow(problem.Count, 5);

    protected override IBlocksUnrolling Start(Problem problem, IClauseSink clauses) =>
        new RelationUnrolling(problem, clauses);
}
