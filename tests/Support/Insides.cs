using BlocksPlanner.Encodings;
using BlocksPlanner.Search;

namespace BlocksPlanner.Tests.Support;

/// <summary>Short ways to what tests want of internal types.</summary>
internal static class Insides
{
    public static bool IsBlocksWorld(this ProblemFile problem) => problem.Stated.Blocks is not null;

    public static IReadOnlyList<Move> MovesByNumber(this PlanResult result) => result.Pictures.Get(default)!.Moves;

    /// <summary>To its end, without a pause.</summary>
    public static void Run(this PlanEncoding encoding, Incumbent best, SolverPool pool, IEvidenceWriter? log = null) =>
        Ticks.SpendOn(encoding.Work(best, pool, log));
}
