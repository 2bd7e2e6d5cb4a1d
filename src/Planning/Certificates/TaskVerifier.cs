using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks.Ground;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Search.Mutexes;
using BlocksPlanner.Search.StateSpace;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>Checks a certificate that is in a domain's own actions. It owes nothing to recognition.</summary>
internal sealed class TaskVerifier(ProblemFile problem, CertificateFiles files, CancellationToken cancellation)
{
    /// <summary>
    /// The formula whose refutation shows that no plan costs less than so much, which is more than 0.
    /// </summary>
    public static FormulaExport FormulaBelow(GroundTask task, long cost, long memory, CancellationToken cancellation) =>
        FormulaExport.Of(
            task,
            (int)Math.Min((cost - 1) / Math.Max(1, task.LeastCost), int.MaxValue),
            task.LeastCost == task.GreatestCost ? null : cost - 1,
            memory,
            cancellation
        );

    /// <summary>Returns what has been shown.</summary>
    public string Verify(Manifest manifest)
    {
        if (RoadChoice.FindObstacle(problem, manifest.Encoding) is { } obstacle)
            throw new CheckException(obstacle.Reason);
        var task = Grounder.Ground(problem.Task, cancellation);
        bool isGround = EncodingCatalog.FindForTasks(manifest.Encoding) == EncodingCatalog.Ground;
        if (manifest.Length is not { } length)
            return $"there is no plan: {(isGround ? FindImpossibility(task) : CheckStates(task, long.MaxValue))}";

        var verdict = files.JudgePlan(problem);
        Require(verdict.InActions || length == 0, $"{Manifest.PlanFile} is not in actions");
        Require(
            verdict.Length == length,
            $"{Manifest.PlanFile} does not have the {Words.Count(length, "action")} claimed"
        );
        Require(verdict.Cost == manifest.Cost, $"{Manifest.PlanFile} does not have the cost claimed");
        long cost = task.InOwnUnits(verdict.Cost ?? length);
        if (!isGround)
            CheckStates(task, cost);
        else if (cost > 0)
        {
            if (EncodingCatalog.Ground.FindObstacle(task) is { } unfit)
                throw new CheckException(unfit.Reason);
            files.CheckRefutation(FormulaBelow(task, cost, Memory.Budget(null), cancellation).Formula, "a better plan");
        }
        string better = verdict.Cost is { } least
            ? $"costs less than its {Amounts.OfCost(least)}"
            : $"has fewer than its {Words.Count(length, "action")}";
        return $"the plan is valid, and none {better} ({manifest.Encoding} encoding)";
    }

    private string FindImpossibility(GroundTask task) =>
        GroundEncoding.FindImpossibility(task, new Invariants(task, cancellation))?.Reason
        ?? throw new CheckException("it says that there is no plan, and the invariants do not show that");

    private string CheckStates(GroundTask task, long cost)
    {
        files.Read(Manifest.StatesFile, lines => StateEvidence.Check(lines, task, cost, cancellation));
        return UniformCostSearch.Exhausted;
    }
}
