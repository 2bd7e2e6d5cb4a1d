using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Encodings.ForTasks.UniformCost;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>Plans, and saves the plan with the evidence that none is shorter.</summary>
internal sealed class Certifier(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>A user's clauses are no evidence, so ours are written in their place.</summary>
    private readonly bool isUsers = EncodingChoice.Find(options) is UntrustedEncoding;

    private TimeSpan Spent => options.AlreadySpent + clock.Elapsed;

    public Certification Solve(CertificateFolder folder)
    {
        // Only our own CDCL on one thread writes proofs. After any other solver, it goes over the ground again.
        var proving = options with { Threads = 1 };
        var result = SolverChoice.Find(proving) == SolverCatalog.Cdcl
            ? Driver.Solve(problem, proving, folder, cancellation)
            : Driver.Solve(problem, options, evidence: null, cancellation);
        var (encoding, gap) =
            (isUsers ? EncodingCatalog.Deadlock : EncodingChoice.Named(result.Encoding), FindGap(result));
        if (gap is null && encoding.LogsEvidence && result is { HasPlan: true, IsByCases: false } && folder.IsEmpty)
        {
            var again = SearchAgain(folder, result);
            (encoding, gap) = (EncodingChoice.Named(again.Encoding), FindGap(again));
            result = result with { IsByCases = again.IsByCases };
        }
        if ((gap ?? WriteEvidence(folder, ref encoding, result)) is { } obstacle)
            return new Certification(result, obstacle.Reason);

        if ((result.Actions ?? result.Moves?.Select(move => move.ToString())) is { } steps)
        {
            var planFile = folder.Create(Manifest.PlanFile);
            foreach (string step in steps)
                planFile.WriteLine(step);
        }
        decimal? cost = result.HasCost ? result.Cost : null;
        folder.KeepOnly(result.IsByCases ? [CaseEvidence.FileName] : encoding.EvidenceFiles);
        var manifest = new Manifest(encoding.Name, result.Length, problem.Blocks)
        {
            Cost = cost,
            IsRelaxed = encoding.TakesBlocks && problem.NoHand is null,
            IsByCases = result.IsByCases,
            StepSizes = result.StepSizes,
        };
        manifest.Write(folder.Create(Manifest.FileName));
        folder.Publish();
        return new Certification(result, null);
    }

    /// <summary>A search that was cut short may have its proof, and yet not have written it all down.</summary>
    private static Obstacle? FindGap(PlanResult result) =>
        result is { Objective: PlanObjective.Any, HasPlan: true } ? new("any plan was asked for")
        : (result.IsSettled ? result.CutShortBy : result.Reason) is { } reason ? new(reason)
        : null;

    /// <summary>
    /// A bound on a task's cost may be from a stage that has no evidence of its own: from parallel horizons, or from
    /// rounding. It is then shown by an encoding that has.
    /// </summary>
    private static PlanEncoding ForSequence(PlanEncoding source, Instance instance) =>
        new[] { source, EncodingCatalog.Ground, EncodingCatalog.UniformCost }.First(encoding =>
            !encoding.IsParallel && encoding.FindObstacle(instance, int.MaxValue) is null);

    /// <summary>In the encoding's own measure; null without a plan.</summary>
    private decimal? OptimumOf(PlanResult result, PlanEncoding encoding)
    {
        if (encoding.TakesBlocks && result.Length is { } length)
            return problem.NoHand?.Lower(length);
        return result.StepCount ?? result.Cost;
    }

    /// <summary>Returns why there is none, or null.</summary>
    private Obstacle? WriteEvidence(CertificateFolder folder, ref PlanEncoding encoding, PlanResult result)
    {
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, Spent, cancellation);
        bool hasSteps = encoding.IsParallel && (result.StepCount is not null || !result.HasPlan);
        var instance = problem.ToInstance(Memory.Budget(options.MemoryLimit), hasSteps, watchdog.Token);
        try
        {
            if (result.IsByCases && problem.Stated.OpenBlocks is { } open)
                return new CaseEvidence(open, result.Cost, watchdog.Token).Write(problem.Stated, folder);
            if (!encoding.TakesBlocks && result is { HasPlan: true, StepCount: null })
                encoding = ForSequence(encoding, instance);
            // With --encoding search the evidence is always the states, as LM-cut has not run.
            if (encoding == EncodingCatalog.UniformCost && EncodingChoice.Find(options) is null
                && result.Cost is { } cost && LandmarkEvidence.TryWrite(instance.Task, cost, folder))
                return null;
            return encoding.WriteEvidence(instance, OptimumOf(result, encoding), folder);
        }
        catch (WrongResultException) when (options.SolverCommand is not null)
        {
            throw Contradiction();
        }
        catch (OperationCanceledException)
        {
            return new(watchdog.Reason);
        }
        catch (OutOfMemoryException)
        {
            return new(Memory.RanOut);
        }
        catch (InputException refusal) when (refusal.Fault == InputFault.Refused)
        {
            return new(refusal.Message);
        }
    }

    private PlanResult SearchAgain(CertificateFolder folder, PlanResult result)
    {
        var again = Driver.Solve(
            problem,
            new PlannerOptions
            {
                Encoding = isUsers ? EncodingCatalog.Deadlock.Name : options.Encoding,
                TimeLimit = options.TimeLimit,
                MemoryLimit = options.MemoryLimit,
                AlreadySpent = Spent,
            },
            folder,
            cancellation
        );
        return again.Status != PlanStatus.Optimal
            || (again.CostBound ?? again.LowerBound) == (result.CostBound ?? result.LowerBound)
            ? again
            : throw Contradiction();
    }

    private Exception Contradiction() =>
        options.SolverCommand is { } command
            ? CommandFault.Blame(command, "gave a false answer: there is a shorter plan")
            : new WrongResultException("the search for the evidence found another length than the search for the plan");
}
