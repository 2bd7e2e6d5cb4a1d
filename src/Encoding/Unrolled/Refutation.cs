using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings.Unrolled;

/// <summary>
/// The evidence of an encoding with steps: the formula for a better plan, and an LRAT proof against it.
/// </summary>
internal static class Refutation
{
    public const string FormulaFile = "formula.cnf", ProofFile = "proof.lrat";

    public static IReadOnlyList<string> Files { get; } = [FormulaFile, ProofFile];

    /// <exception cref="WrongResultException">The formula has a model.</exception>
    public static void Write(Export export, IEvidenceWriter files, CancellationToken cancellation)
    {
        export.WriteDimacs(files.Create(FormulaFile));
        var proof = new LratWriter(files.Create(ProofFile), export.Formula.ClauseCount, literal => literal.ToDimacs());
        var answer = export.Formula.SolveWith(new CdclSolver(proof), cancellation);
        if (answer == Answer.Unknown)
            throw new OperationCanceledException(cancellation);
        if (answer == Answer.Satisfiable)
            throw new WrongResultException("the search for the evidence found a better plan");
    }
}
