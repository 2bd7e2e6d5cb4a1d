using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>Plans, and saves the plan with the evidence that none is shorter.</summary>
internal sealed class Certifier(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    private TimeSpan Spent => options.AlreadySpent + clock.Elapsed;

    public Certification Solve(CertificateFolder folder)
    {
        // Only our own CDCL on one thread writes proofs. After any other solver, it goes over the ground again.
        var proving = options with { Threads = 1 };
        var result = SolverChoice.Find(proving) == SolverCatalog.Cdcl
            ? Road.Solve(problem, proving, folder, cancellation)
            : Road.Solve(problem, options, evidence: null, cancellation);
        var (encoding, gap) = (EncodingOf(result), FindGap(result));
        if (gap is null && encoding.LogsEvidence && result.HasPlan && folder.IsEmpty)
            (encoding, gap) = SearchAgain(folder, result);
        if ((gap ?? WriteEvidence(folder, encoding, result)) is { } obstacle)
            return new Certification(result, obstacle.Reason);

        if ((result.Actions ?? result.Moves?.Select(move => move.ToString())) is { } steps)
        {
            var planFile = folder.Create(Manifest.PlanFile);
            foreach (string step in steps)
                planFile.WriteLine(step);
        }
        decimal? cost = result.HasCost ? result.Cost : null;
        folder.KeepEvidenceOf(encoding);
        bool isRelaxed = EncodingChoice.IsForTwist(problem, encoding);
        var manifest = new Manifest(encoding.Name, result.Length, problem.Blocks)
        {
            Cost = cost,
            IsRelaxed = isRelaxed,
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

    private static PlanEncoding EncodingOf(PlanResult result) =>
        EncodingCatalog.Find(result.Encoding) ?? throw new ArgumentException("No encoding ran.", nameof(result));

    /// <summary>Returns why there is none, or null.</summary>
    private Obstacle? WriteEvidence(CertificateFolder folder, PlanEncoding encoding, PlanResult result)
    {
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, Spent, cancellation);
        var instance = problem.ToInstance(Memory.Budget(options.MemoryLimit), encoding.IsParallel, watchdog.Token);
        try
        {
            decimal? optimum = result.StepCount ?? (encoding.TakesBlocks ? result.Plan?.Count : result.Cost);
            return encoding.WriteEvidence(instance, optimum, folder);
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

    private (PlanEncoding, Obstacle?) SearchAgain(CertificateFolder folder, PlanResult result)
    {
        var again = Road.Solve(
            problem,
            new PlannerOptions
            {
                Encoding = options.Encoding,
                TimeLimit = options.TimeLimit,
                MemoryLimit = options.MemoryLimit,
                AlreadySpent = Spent,
            },
            folder,
            cancellation
        );
        return again.Status != PlanStatus.Optimal
            || (again.CostBound ?? again.LowerBound) == (result.CostBound ?? result.LowerBound)
            ? (EncodingOf(again), FindGap(again))
            : throw Contradiction();
    }

    private Exception Contradiction() =>
        options.SolverCommand is { } command
            ? CommandFault.Blame(command, "gave a false answer: there is a shorter plan")
            : new WrongResultException("the search for the evidence found another length than the search for the plan");
}
