using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Encodings.ForTasks.UniformCost;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>Plans, and saves the plan with the evidence that none is shorter.</summary>
internal sealed class Certifier(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The encoding that the evidence is in, if a second search made it.</summary>
    private string? secondEncoding;

    private TimeSpan Spent => options.AlreadySpent + clock.Elapsed;

    public Certification Solve(CertificateFolder folder)
    {
        // Only our own CDCL on one thread writes proofs. After any other solver, it goes over the ground again.
        var proving = options with { Threads = 1 };
        var result = SolverChoice.Find(proving) == SolverCatalog.Cdcl
            ? Road.Solve(problem, proving, folder, cancellation)
            : Road.Solve(problem, options, evidence: null, cancellation);
        if ((FindGap(result) ?? WriteEvidence(folder, result)) is { } gap)
            return new Certification(result, gap.Reason);

        if ((result.Actions ?? result.Moves?.Select(move => move.ToString())) is { } steps)
        {
            var planFile = folder.Create(Manifest.PlanFile);
            foreach (string step in steps)
                planFile.WriteLine(step);
        }
        decimal? cost = result is { Unit: PlanUnit.Actions, HasMetric: true } ? result.Cost : null;
        folder.KeepLogOf(secondEncoding ?? result.Encoding);
        new Manifest(secondEncoding ?? result.Encoding, result.Length, problem.Blocks) { Cost = cost }.Write(
            folder.Create(Manifest.FileName)
        );
        folder.Publish();
        return new Certification(result, null);
    }

    /// <summary>A search that was cut short may have its proof, and yet not have written it all down.</summary>
    private static Obstacle? FindGap(PlanResult result) =>
        (result.IsSettled ? result.CutShortBy : result.Reason) is { } reason ? new(reason) : null;

    /// <summary>Returns why there is none, or null.</summary>
    private Obstacle? WriteEvidence(CertificateFolder folder, PlanResult result)
    {
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, Spent, cancellation);
        long memory = Memory.Budget(options.MemoryLimit);
        try
        {
            if (result.Unit == PlanUnit.Actions)
                return WriteForTask(folder, result, memory, watchdog.Token);
            if (EncodingCatalog.Find(result.Encoding) is not UnrolledEncoding unrolled)
                return result.Plan is not null && folder.IsEmpty ? SearchAgain(folder, result) : null;
            if (result.Plan is { Count: > 0 } plan)
                Refute(
                    folder,
                    FormulaExport.Of(problem.Problem, unrolled, plan.Count - 1, memory, watchdog.Token),
                    watchdog.Token
                );
            return null;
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

    private Obstacle? WriteForTask(CertificateFolder folder, PlanResult result, long memory, CancellationToken stop)
    {
        var task = Grounder.Ground(problem.Task, stop);
        long? cost = result.Cost is { } total ? task.InOwnUnits(total) : null;
        if (result.Encoding == EncodingCatalog.Ground.Name)
        {
            if (cost > 0)
                Refute(folder, TaskVerifier.FormulaBelow(task, cost.Value, memory, stop), stop);
            return null;
        }

        // The greedy search passes over dead ends, so it may have settled a task whose states are too many to list.
        int mostStates = cost is null ? 10 * UniformCostEncoding.BriefStatesFor(task) : int.MaxValue;
        var search = new TaskIncumbent(problem.ToInstance(memory, stop), new SearchSettings());
        if (!StateEvidence.Write(folder.Create(Manifest.StatesFile), search, mostStates))
            return new("the states are too many, or their costs too great, to list");
        return search.BestCost == cost ? null : throw Contradiction();
    }

    private Obstacle? SearchAgain(CertificateFolder folder, PlanResult result)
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
        secondEncoding = again.Encoding;
        return again.Status != PlanStatus.Optimal || again.LowerBound == result.LowerBound
            ? FindGap(again)
            : throw Contradiction();
    }

    private void Refute(CertificateFolder folder, FormulaExport export, CancellationToken stop)
    {
        export.Write(folder.Create(Manifest.FormulaFile));
        var proof = new LratWriter(
            folder.Create(Manifest.ProofFile),
            export.Formula.ClauseCount,
            literal => literal.ToDimacs()
        );
        var answer = export.Formula.SolveWith(new CdclSolver(proof), stop);
        if (answer != Answer.Unsatisfiable)
            throw answer == Answer.Unknown ? new OperationCanceledException(stop) : Contradiction();
    }

    private Exception Contradiction() =>
        options.SolverCommand is { } command
            ? SolverChoice.Blame(command, "gave a false answer: there is a shorter plan")
            : new WrongResultException("the search for the evidence found another length than the search for the plan");
}
