namespace BlocksPlanner.Solver;

/// <summary>Takes a formula in conjunctive normal form, a clause at a time.</summary>
internal interface IClauseSink
{
    /// <summary>The next variable, counting from 1, as its positive literal.</summary>
    Literal NewVariable();

    /// <summary>Adds a clause over known variables. It may be empty, repeat a literal or be a tautology.</summary>
    void Add(params ReadOnlySpan<Literal> clause);
}
