using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// The evidence for the fewest steps on an unlimited table: a chain of blocks, each of which has a move that must come
/// in a later step than one of the block before.
/// </summary>
internal static class ChainEvidence
{
    private const string FileName = "deadlock.proof", Keyword = "chain";

    public static void Write(List<int> chain, IEvidenceWriter files) =>
        new CoreLog(files.Create(FileName)).Write(Keyword, chain);

    /// <summary>Returns how many steps it shows to be needed. Needs a goal without conflicts.</summary>
    public static long Check(Problem problem, IEvidenceReader files) =>
        files.CountCores(FileName, checker => new() { [Keyword] = chain => Check(problem, chain, checker) });

    /// <summary>
    /// A block's first move follows that of its cover. Its last follows every move of its target, and the first of the
    /// block that starts there.
    /// </summary>
    private static void Check(Problem problem, List<int> chain, ICoreChecker checker)
    {
        var destinations = new Destinations(problem);
        checker.Require(
            chain.TrueForAll(block => block >= 1 && block <= problem.Count && destinations.MustMove(block)),
            "a block of the chain is not one that must move"
        );
        bool isAtLastMove = false;
        foreach (var (earlier, later) in chain.Zip(chain.Skip(1)))
        {
            Support start = problem.Initial.SupportOf(earlier), target = problem.Goal.SupportOf(later);
            if (!isAtLastMove && start == later)
                continue;
            checker.Require(
                target == earlier || (!isAtLastMove && target.IsBlock && target == start && earlier != later),
                $"{problem.Mention(later)} does not wait for {problem.Mention(earlier)}"
            );
            isAtLastMove = true;
        }
        checker.Bound = chain.Count;
    }
}
