using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.StateSpace;
using BlocksPlanner.Encodings.Unrolled;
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
    private readonly HashSet<string> logs = [];

    /// <summary>The encoding that the evidence is in, if a second search made it.</summary>
    private string? secondEncoding;

    private TimeSpan Spent => options.AlreadySpent + clock.Elapsed;

    /// <summary>The result, and why there is no certificate if there is none.</summary>
    public (PlanResult Result, string? Failure) Solve(CertificateFolder folder)
    {
        // Only our own CDCL on one thread writes proofs. After any other solver, it goes over the ground again.
        var proving = options with { Threads = 1, OpenLog = encoding => OpenLog(folder, encoding) };
        var result = Planner.Solve(
            problem,
            SolverChoice.Find(proving) == SolverCatalog.Cdcl ? proving : options,
            cancellation
        );
        if ((FindGap(result) ?? WriteEvidence(folder, result)) is { } failure)
            return (result, failure);

        if ((result.Actions ?? result.Moves?.Select(move => move.ToString())) is { } steps)
        {
            var planFile = folder.Create(Manifest.PlanFile);
            foreach (string step in steps)
                planFile.WriteLine(step);
        }
        decimal? cost = result is { Unit: PlanUnit.Actions, HasMetric: true } ? result.Cost : null;
        foreach (string unused in logs.Where(encoding => encoding != (secondEncoding ?? result.Encoding)))
            folder.Discard(Manifest.LogFileOf(unused));
        new Manifest(secondEncoding ?? result.Encoding, result.Length, problem.Blocks) { Cost = cost }.Write(
            folder.Create(Manifest.FileName)
        );
        folder.Publish();
        return (result, null);
    }

    /// <summary>A search that was cut short may have its proof, and yet not have written it all down.</summary>
    private static string? FindGap(PlanResult result) => result.IsSettled ? result.CutShortBy : result.Reason;

    private CoreLog OpenLog(CertificateFolder folder, string encoding)
    {
        logs.Add(encoding);
        return new CoreLog(folder.Create(Manifest.LogFileOf(encoding)));
    }

    /// <summary>Returns why there is none, or null.</summary>
    private string? WriteEvidence(CertificateFolder folder, PlanResult result)
    {
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, Spent, cancellation);
        long memory = Memory.Budget(options.MemoryLimit);
        try
        {
            if (result.Unit == PlanUnit.Actions)
                return WriteForTask(folder, result, memory, watchdog.Token);
            if (EncodingCatalog.Find(result.Encoding) is not UnrolledEncoding unrolled)
                return result.Plan is not null && logs.Count == 0 ? SearchAgain(folder, result) : null;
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
            return watchdog.Reason;
        }
        catch (InputException refusal) when (refusal.IsRefusal)
        {
            return refusal.Message;
        }
    }

    private string? WriteForTask(CertificateFolder folder, PlanResult result, long memory, CancellationToken stop)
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
        int mostStates = cost is null ? 10 * SearchEncoding.BriefStatesFor(task) : int.MaxValue;
        var search = new TaskSearch(task, new SearchSettings(SolverCatalog.Cdcl, int.MaxValue, OnRow: null, stop));
        if (!StateEvidence.Write(folder.Create(Manifest.StatesFile), search, mostStates))
            return "the states are too many, or their costs too great, to list";
        return search.BestCost == cost ? null : throw Contradiction();
    }

    private string? SearchAgain(CertificateFolder folder, PlanResult result)
    {
        var again = Planner.Solve(
            problem,
            new PlannerOptions
            {
                Encoding = options.Encoding,
                TimeLimit = options.TimeLimit,
                MemoryLimit = options.MemoryLimit,
                AlreadySpent = Spent,
                OpenLog = encoding => OpenLog(folder, encoding),
            },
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
