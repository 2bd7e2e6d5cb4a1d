using BlocksPlanner.Solver;

namespace BlocksPlanner.Logic;

internal static class Prover
{
    /// <summary>
    /// Values for the variables that make a formula true, checked on the formula itself; or null if none do.
    /// </summary>
    public static bool[]? FindModel(Formula formula, ISatSolver solver, CancellationToken cancellation) =>
        FindModel(formula, Tseitin.Convert(formula), solver, cancellation);

    /// <summary>The same by some clauses of the formula, whose first variables are its own.</summary>
    public static bool[]? FindModel(Formula formula, Cnf clauses, ISatSolver solver, CancellationToken cancellation)
    {
        var answer = clauses.SolveWith(solver, cancellation);
        if (answer == Answer.Unknown)
            throw new OperationCanceledException(cancellation);
        if (answer == Answer.Unsatisfiable)
            return null;

        bool[] model = [.. formula.Variables.Select((_, index) => solver.IsTrue(Literal.Positive(index + 1)))];
        return formula.IsTrueFor(model)
            ? model
            : throw new InvalidOperationException("A model of the clauses is no model of the formula.");
    }
}
