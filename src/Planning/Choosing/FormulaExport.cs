using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Choosing;

/// <summary>Asks an encoding for its formula.</summary>
internal static class FormulaExport
{
    /// <exception cref="InputException">The encoding cannot take the problem, or the formula would not fit.</exception>
    public static Export Of(ProblemFile problem, FormulaRequest request, CancellationToken stop)
    {
        var (encoding, steps) = (request.Encoding ?? DefaultFor(problem, request.Syntax), request.Moves);
        var instance = problem.ToInstance(Memory.Budget(request.MemoryLimit), encoding.IsParallel, stop);
        var obstacle = EncodingChoice.FindMismatch(problem, encoding)
            ?? EncodingChoice.FindObstacle(
                encoding,
                encoding.TakesBlocks ? Smallest(problem) : encoding,
                each => each.FindExportObstacle(instance, steps)
            );
        var export = obstacle is null ? encoding.Export(instance, steps) : throw obstacle.ToRefusal();
        if (export.Minimization is { CostUnit: null } found)
            export.Minimization = found with { Constant = found.Constant + (problem.NoHand?.HalfMoves ?? 0) };
        return export;
    }

    private static PlanEncoding DefaultFor(ProblemFile problem, FormulaSyntax syntax)
    {
        if (syntax != FormulaSyntax.Wcnf)
            return EncodingChoice.Plainest(problem);
        return problem.NoHand?.Inner.Arms is null ? EncodingCatalog.Deadlock : EncodingCatalog.Arms;
    }

    /// <summary>To advise where a formula is too large, or has no steps.</summary>
    private static PlanEncoding Smallest(ProblemFile problem) =>
        problem.NoHand is { Inner.HasLimitedTable: false } ? EncodingCatalog.Pruned : EncodingChoice.Plainest(problem);
}
