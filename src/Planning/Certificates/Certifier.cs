using System.Diagnostics;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Deadlock;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>Plans, and saves the plan with the evidence that none is shorter.</summary>
internal sealed class Certifier(ProblemFile problem, PlannerOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private DeadlockLog? log;

    private TimeSpan Spent => options.AlreadySpent + clock.Elapsed;

    /// <summary>The result, and why there is no certificate if a limit prevented one.</summary>
    public (PlanResult Result, string? Failure) Solve(CertificateFolder folder)
    {
        // Only our own CDCL on one thread writes proofs. After any other solver, it goes over the ground again.
        var proving = options with { Threads = 1, OpenLog = OpenLog };
        var result = Planner.Solve(
            problem,
            SolverChoice.Find(proving) == SolverCatalog.Cdcl ? proving : options,
            cancellation
        );
        if (FindGap(result) is { } gap)
            return (result, gap);

        if (result.Plan is { } plan)
        {
            string? failure =
                EncodingCatalog.Find(result.Encoding) is UnrolledEncoding unrolled
                    ? RefuteOneMoveLess(folder, unrolled, plan.Count)
                : log is null ? SearchAgain()
                : null;
            if (failure is not null)
                return (result, failure);

            var planFile = folder.Create(Manifest.PlanFile);
            foreach (string step in result.Actions ?? result.Moves?.Select(move => move.ToString()) ?? [])
                planFile.WriteLine(step);
        }
        new Manifest(result.Encoding, result.Moves?.Count, problem.Blocks).Write(folder.Create(Manifest.FileName));
        folder.Publish();
        return (result, null);

        DeadlockLog OpenLog() => log = new DeadlockLog(folder.Create(Manifest.LogFile));

        string? SearchAgain()
        {
            var again = Planner.Solve(
                problem,
                new PlannerOptions
                {
                    Encoding = result.Encoding,
                    TimeLimit = options.TimeLimit,
                    MemoryLimit = options.MemoryLimit,
                    AlreadySpent = Spent,
                    OpenLog = OpenLog,
                },
                cancellation
            );
            return again.Status != PlanStatus.Optimal || again.LowerBound == result.LowerBound
                ? FindGap(again)
                : throw Contradiction();
        }
    }

    /// <summary>A search that was cut short may have its proof, and yet not have written it all down.</summary>
    private static string? FindGap(PlanResult result) =>
        result.Status == PlanStatus.Feasible ? result.Reason : result.CutShortBy;

    private string? RefuteOneMoveLess(CertificateFolder folder, UnrolledEncoding encoding, int length)
    {
        if (length == 0)
            return null;
        using var watchdog = new Watchdog(options.TimeLimit, options.MemoryLimit, Spent, cancellation);
        try
        {
            var export = new FormulaExport(
                problem.Problem,
                encoding,
                length - 1,
                Memory.Budget(options.MemoryLimit),
                watchdog.Token
            );
            export.Write(folder.Create(Manifest.FormulaFile));
            var proof = new LratWriter(folder.Create(Manifest.ProofFile), export.Formula.ClauseCount, literal =>
                literal.ToDimacs()
            );
            return export.Formula.SolveWith(new CdclSolver(proof), watchdog.Token) switch
            {
                Answer.Unsatisfiable => null,
                Answer.Unknown => watchdog.Reason,
                _ => throw Contradiction(),
            };
        }
        catch (OperationCanceledException)
        {
            return watchdog.Reason;
        }
    }

    private Exception Contradiction() =>
        options.SolverCommand is { } command
            ? SolverChoice.Blame(command, "gave a false answer: there is a shorter plan")
            : new WrongResultException("the search for the evidence found another length than the search for the plan");
}
