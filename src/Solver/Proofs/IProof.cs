namespace BlocksPlanner.Solver.Proofs;

/// <summary>Hears of every clause in a solver's life, and gives each the number by which later hints cite it.</summary>
internal interface IProof
{
    /// <summary>Numbers the next clause of the formula.</summary>
    int Given();

    /// <summary>
    /// Numbers a derived clause. With its literals false, each hinted clause in turn is unit, and the last is false.
    /// </summary>
    int Derived(ReadOnlySpan<Literal> clause, ReadOnlySpan<int> hints);

    /// <summary>Numbers a clause that the solver's total order stands for: three events form no cycle.</summary>
    int Transitivity(ReadOnlySpan<Literal> clause) => throw new NotSupportedException("This proof has no order.");

    void Deleted(ReadOnlySpan<int> ids);

    /// <summary>An "unsatisfiable" answer rests on this clause: the negation of the failed assumptions.</summary>
    void Concluded(int id);
}
