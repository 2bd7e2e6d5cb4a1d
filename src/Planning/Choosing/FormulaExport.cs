using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Asks an encoding for its formula.</summary>
internal static class FormulaExport
{
    /// <exception cref="InputException">The encoding cannot take the problem, or the formula would not fit.</exception>
    public static Export Of(ProblemFile problem, PlanEncoding encoding, int? steps, long memory, CancellationToken stop)
    {
        var instance = problem.ToInstance(memory, encoding.IsParallel, stop);
        var obstacle = EncodingChoice.FindWrongRoad(problem, encoding)
            ?? EncodingChoice.FindObstacle(
                encoding,
                encoding.TakesBlocks ? AutoChoice.ForSmallExport(problem) : encoding,
                each => each.FindExportObstacle(instance, steps)
            );
        var export = obstacle is null ? encoding.Export(instance, steps) : throw obstacle.ToRefusal();
        if (export.Minimization is { CostUnit: null } found)
            export.Minimization = found with { Constant = problem.Scale.OfWholeMoves((int)found.Constant).Count };
        return export;
    }
}
