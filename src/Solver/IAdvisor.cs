namespace BlocksPlanner.Solver;

/// <summary>A solver's partial assignment, to be read at once.</summary>
/// <param name="values">By the code of a literal: positive if it is true, and 0 if it is free.</param>
internal readonly struct Assignment(sbyte[] values)
{
    /// <summary>More than the highest variable.</summary>
    public int Capacity => values.Length / 2;

    public bool IsTrue(Literal literal) => values[literal.Code] > 0;

    public bool IsFree(Literal literal) => values[literal.Code] == 0;
}

/// <summary>
/// Chooses a solver's decisions, by what the variables mean. It can change the time, but never the answer.
/// </summary>
internal interface IAdvisor
{
    /// <summary>A free literal to make true; or null, to leave the choice to the solver.</summary>
    /// <param name="values">Fully propagated.</param>
    /// <param name="conflicts">So far. While it is the same within a call, the assignment has mostly grown.</param>
    Literal? Advise(Assignment values, long conflicts);
}
