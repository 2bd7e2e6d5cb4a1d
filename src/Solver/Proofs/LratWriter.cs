using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Solver.Proofs;

/// <summary>Standard text LRAT. The formula's clauses are 1…m, and derived ones follow.</summary>
/// <param name="writer">Where the proof goes.</param>
/// <param name="clauseCount">m: a solver derives clauses before it has been given them all.</param>
/// <param name="numberOf">A literal as the formula's file spells it.</param>
internal sealed class LratWriter(TextWriter writer, int clauseCount, Func<Literal, int> numberOf) : IProof
{
    private int lastGiven, lastDerived = clauseCount;

    /// <summary>Writes numbers, and the 0 that closes them.</summary>
    public static void WriteList(TextWriter writer, ReadOnlySpan<int> numbers)
    {
        foreach (int number in numbers)
            DimacsWriter.WriteNumber(writer, number);
        writer.Write("0\n");
    }

    public static void WriteStep(
        TextWriter writer,
        int id,
        ReadOnlySpan<Literal> clause,
        ReadOnlySpan<int> hints,
        Func<Literal, int> numberOf
    )
    {
        DimacsWriter.WriteNumber(writer, id);
        foreach (var literal in clause)
            DimacsWriter.WriteNumber(writer, numberOf(literal));
        writer.Write("0 ");
        WriteList(writer, hints);
    }

    public int Given() => ++lastGiven;

    public int Derived(ReadOnlySpan<Literal> clause, ReadOnlySpan<int> hints)
    {
        WriteStep(writer, checked(++lastDerived), clause, hints, numberOf);
        return lastDerived;
    }

    public void Deleted(ReadOnlySpan<int> ids)
    {
        writer.Write($"{lastDerived} d ");
        WriteList(writer, ids);
    }

    /// <summary>Without assumptions the conclusion is the empty clause, which speaks for itself.</summary>
    public void Concluded(int id) { }
}
