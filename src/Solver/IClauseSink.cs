namespace BlocksPlanner.Solver;

/// <summary>Takes a formula in conjunctive normal form, a clause at a time.</summary>
internal interface IClauseSink
{
    /// <summary>The next variable, counting from 1, as its positive literal.</summary>
    Literal NewVariable();

    /// <summary>Adds a clause over known variables. It may be empty, repeat a literal or be a tautology.</summary>
    void Add(params ReadOnlySpan<Literal> clause);

    /// <summary>
    /// Adds an element to a total order that the sink keeps transitive by itself; or returns false, if the caller has
    /// to write those clauses. For each earlier element there is a variable, in no clause yet, that puts that one
    /// first.
    /// </summary>
    bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst) => false;
}
