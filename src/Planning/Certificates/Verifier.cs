using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Checks a certificate against a problem. It runs no solver, and takes no clause from the certificate on trust.
/// </summary>
internal sealed class Verifier(ProblemFile problem, string folder, CancellationToken cancellation = default)
{
    private readonly CertificateFiles files = new(folder, cancellation);

    /// <summary>Returns what has been shown.</summary>
    /// <exception cref="CheckException">The certificate does not show what it claims.</exception>
    /// <exception cref="InputException">The folder holds no certificate of a known version.</exception>
    public string Verify()
    {
        if (!SystemPath.IsFolder(folder))
            throw new InputException("expected a certificate's folder", folder);
        var manifest = Manifest.Read(Path.Combine(folder, Manifest.FileName));
        bool isForTask = EncodingCatalog.FindForTasks(manifest.Encoding) is not null;
        if (!isForTask && !problem.IsBlocksWorld)
            return VerifyWithoutRecognition(manifest);
        Require(
            manifest.Blocks.SequenceEqual(problem.Blocks, StringComparer.OrdinalIgnoreCase),
            "it is for another problem: the blocks are not the same, or not in the same order"
        );
        return isForTask ? new TaskVerifier(problem, files, cancellation).Verify(manifest) : VerifyMoves(manifest);
    }

    /// <summary>Rejects the certificate unless a condition holds.</summary>
    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new CheckException(otherwise);
    }

    private string VerifyMoves(Manifest manifest)
    {
        var impossibility = new Instance(problem.Problem).FindImpossibility();
        if (manifest.Length is not { } length)
        {
            Require(impossibility is not null, "it says that there is no plan, and nothing rules one out");
            return $"there is no plan: {impossibility}";
        }
        Require(impossibility is null, $"the problem has no plan: {impossibility}");

        var verdict = files.JudgePlan(problem);
        var claimed = new Length(length, PlanUnit.Moves, problem.Scale);
        Require(
            verdict.Length == claimed.In(verdict.Unit),
            $"{Manifest.PlanFile} does not have the {Words.Count(length, "move")} claimed"
        );

        int searched = claimed.WholeMoves;
        switch (EncodingCatalog.Find(manifest.Encoding))
        {
            case UnrolledEncoding unrolled:
                CheckRefutation(unrolled, searched - 1);
                break;
            case CoreGuidedEncoding coreGuided:
                CheckCores(coreGuided, searched);
                break;
            default:
                throw new CheckException($"the encoding {Words.Quote(manifest.Encoding)} is unknown");
        }
        return "the plan is valid, and none has fewer than its "
            + $"{Words.Count(verdict.Length, verdict.InActions ? "action" : "move")} ({manifest.Encoding} encoding)";
    }

    /// <summary>
    /// Evidence about blocks says nothing of a task that is not proven to be the blocks world. Its claim may be true
    /// all the same, and for a small task a search of the states can tell.
    /// </summary>
    private string VerifyWithoutRecognition(Manifest manifest)
    {
        string doubt =
            $"its evidence is about blocks, and the task is not proven to be the blocks world ({problem.WhyNotBlocks})";
        var verdict = manifest.Length is null ? null : files.JudgePlan(problem);
        var search = new TaskIncumbent(problem.ToInstance(long.MaxValue, cancellation), new SearchSettings());
        EncodingCatalog.Search.RunBriefly(search, new SolverPool(SolverCatalog.Cdcl));

        decimal? best = search.BestCost is { } cost ? search.Task.InUserUnits(cost) : null,
            claimed = verdict?.Cost ?? verdict?.Length;
        Require(best is null || best >= claimed, $"{doubt}; there is a {(verdict is null ? "" : "better ")}plan");
        Require(search.IsOver, $"{doubt}. Make a new certificate");
        return $"{(verdict is null ? "there is no plan" : "the plan is valid, and none is better")}, by a search of "
            + $"the states: {doubt}";
    }

    private void CheckRefutation(UnrolledEncoding encoding, int moves)
    {
        if (moves < 0)
            return;
        Require(
            encoding.Tables >= new EncodingChoice(problem.Problem, long.MaxValue).Table,
            $"the {encoding.Name} encoding proves nothing where "
                + $"{(problem.Problem.HasPlacesOrCeilings ? "places or ceilings" : "max-stacks")} can bind"
        );
        var export = FormulaExport.Of(problem.Problem, encoding, moves, Memory.Budget(null), cancellation);
        files.CheckRefutation(export.Formula, Words.Count(moves, "move"));
    }

    private void CheckCores(CoreGuidedEncoding encoding, int moves)
    {
        var (verifier, bound) = (new CoreVerifier(cancellation), 0);
        files.Read(encoding.EvidenceFile, log => bound = verifier.CountMoves(encoding, problem.Problem, log));
        Require(
            bound >= moves,
            $"the evidence shows only that {Words.Count(bound, "move")} are needed, and the plan has {moves}"
        );
    }
}
