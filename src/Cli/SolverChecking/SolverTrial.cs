using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Cli.SolverChecking;

internal enum SolverFault
{
    BadModel,
    FalseUnsatisfiable,
    Crash,
    Hang,
    Unreadable,
}

/// <summary>What a solver does wrong on a formula, in a sentence that starts with a verb.</summary>
internal sealed record SolverSlip(SolverFault Fault, TrialFormula Formula, string Text);

/// <summary>Runs a user's solver on formulas, and holds its answers against our own solver's.</summary>
/// <param name="command">The solver.</param>
/// <param name="patience">How long it may take for one formula.</param>
/// <param name="cancellation">Ends the work with an exception.</param>
internal sealed class SolverTrial(SolverCommand command, TimeSpan patience, CancellationToken cancellation)
{
    /// <summary>Shrinking stops after so many runs. One that hangs is slow, and so counts for many.</summary>
    private const int MostRuns = 400, RunsPerHang = 80;

    /// <exception cref="SolverCommandException">The program cannot be started.</exception>
    public SolverSlip? Try(TrialFormula formula)
    {
        var solver = new ExternalSolver(command);
        Literal[] variables = [.. Enumerable.Range(0, formula.Variables).Select(_ => solver.NewVariable())];
        Array.ForEach(formula.Clauses, clause => solver.Add(Array.ConvertAll(clause, Literal.FromDimacs)));
        if (!Ends(solver))
            return new(SolverFault.Hang, formula, $"gives no answer in {Amounts.OfTime(patience)}");

        var (ending, status, garbled) = solver.LastRun;
        if (ending.ExitCode is not (0 or 10 or 20))
            return new(SolverFault.Crash, formula, $"crashes with exit code {ending.ExitCode}{ending.Remark}"
                + (status is null ? "" : ". It has printed an answer, after which it should exit with 0, 10 or 20"));
        if (garbled is not null || status is not ("SATISFIABLE" or "UNSATISFIABLE"))
            return new(SolverFault.Unreadable, formula,
                $"{garbled ?? "prints neither 's SATISFIABLE' nor 's UNSATISFIABLE'"}{ending.Remark}. "
                + "A model comes after 's SATISFIABLE', as in 'v 1 -2 3 0'" + (status is null ? solver.Advice : ""));
        if (status == "UNSATISFIABLE")
            return FindModel(formula) is { } missed
                ? new(SolverFault.FalseUnsatisfiable, formula, $"says unsatisfiable, and misses the model {missed}")
                : null;
        if (solver.Contradicted is > 0 and int twice)
            return new(SolverFault.BadModel, formula, $"gives a model that has both {twice} and -{twice}");
        string gives = solver.ValuesPrinted > 0 ? "gives" : "prints no literal on a 'v' line, and so gives";
        string gaps = solver.ValuesPrinted < formula.Variables
            ? ". A variable that a model leaves out counts as false"
            : "";
        var model = variables.Select(variable => variable.Is(solver.IsTrue(variable)).ToDimacs()).ToList();
        return Array.FindIndex(formula.Clauses, clause => !clause.Any(model.Contains)) is >= 0 and int broken
            ? new(SolverFault.BadModel, formula,
                $"{gives} the model {TrialFormula.Spell(model)}, which breaks clause {broken + 1}: "
                + $"{TrialFormula.Spell(formula.Clauses[broken])}{gaps}")
            : null;
    }

    /// <summary>
    /// Delta debugging: drops runs of clauses and then single literals, wherever the same kind of fault remains.
    /// </summary>
    public SolverSlip Shrink(SolverSlip slip)
    {
        int runs = 0;
        for (var before = default(SolverSlip); before != slip;)
        {
            before = slip;
            for (int run = (slip.Formula.Clauses.Length + 1) / 2; run > 0; run /= 2)
            {
                for (int at = 0; at < slip.Formula.Clauses.Length;)
                    at += Keeps([.. slip.Formula.Clauses.Take(at), .. slip.Formula.Clauses.Skip(at + run)]) ? 0 : run;
            }
            for (int at = 0; at < slip.Formula.Clauses.Length; at++)
            {
                foreach (int literal in slip.Formula.Clauses[at].Distinct())
                    Keeps(Without(slip.Formula.Clauses, at, literal));
            }
        }
        return Try(slip.Formula.Renumbered()) is { } tidy && tidy.Fault == slip.Fault ? tidy : slip;

        // An empty clause or formula is an edge case of its own, and would hide the fault that was found.
        bool Keeps(int[][] clauses)
        {
            if (runs >= MostRuns || clauses is [] || Array.Exists(clauses, clause => clause is []))
                return false;
            var smaller = Try(slip.Formula with { Clauses = clauses });
            runs += smaller?.Fault == SolverFault.Hang ? RunsPerHang : 1;
            slip = smaller?.Fault == slip.Fault ? smaller : slip;
            return slip == smaller;
        }

        static int[][] Without(int[][] clauses, int at, int literal) =>
            [.. clauses[..at], Array.FindAll(clauses[at], each => each != literal), .. clauses[(at + 1)..]];
    }

    private static string? FindModel(TrialFormula formula)
    {
        var ours = new SatSolver();
        Array.ForEach(formula.Clauses, clause => ours.AddClause(clause));
        var result = ours.Solve();
        var model = Enumerable.Range(1, formula.Variables).Select(each => result.IsTrue(each) ? each : -each);
        return result.IsSatisfiable ? TrialFormula.Spell(model) : null;
    }

    private bool Ends(ExternalSolver solver)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(patience);
        try
        {
            bool hasEnded = solver.Solve([], ISatSolver.NoBudget, limit.Token) != Answer.Unknown;
            cancellation.ThrowIfCancellationRequested();
            return hasEnded;
        }
        catch (Exception wrong)
            when (wrong is SolverGaveUpException or SolverCommandException { Failure: not SolverFailure.CannotStart })
        {
            return true;
        }
    }
}
