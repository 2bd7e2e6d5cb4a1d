using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks.Binary;

/// <summary>Each block's support as a number in binary: O(n log n) variables and clauses a step.</summary>
internal sealed class BinaryEncoding : UnrolledEncoding
{
    public override string Name => "binary";

    public override long? StateVariables(Instance instance) =>
        (long)instance.Problem.Count * BitVector.WidthFor(instance.Problem.Count);

    // The goal is stated afresh at each step, and says of every block that it is not on one that must be clear.
    protected override double EstimateClausesPerStep(Problem problem) =>
        problem.Count * ((10.0 * BitVector.WidthFor(problem.Count)) + problem.Goal.Clear.Count);

    /// <summary>Bits cannot spell the blocks' own numbers, as stored certificates fix the clauses.</summary>
    protected override IEnumerable<string> NotesOn(Problem problem)
    {
        var number = Symbols.ByNumber(problem);
        if (problem.AllBlocks.All(block => number(block) == $"{block}"))
            return [];
        var blocks = problem.AllBlocks.Select(block => $"{block} for {Symbols.ByName(problem)(block)}");
        return [$"bits spell 0 for the table, and for the blocks by name {string.Join(", ", blocks)}"];
    }

    protected override IBlocksUnrolling Start(Problem problem, IClauseSink clauses) =>
        new BinaryUnrolling(problem, clauses);
}
