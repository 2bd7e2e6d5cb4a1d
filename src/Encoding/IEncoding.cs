namespace BlocksPlanner.Encodings;

/// <summary>A way to put "how short can a plan be?" to a SAT solver.</summary>
internal interface IEncoding
{
    string Name { get; }

    TableKind Tables { get; }

    /// <summary>How many variables describe one state, or null if there are no steps.</summary>
    long? StateVariables(Problem problem);

    /// <summary>About how many clauses a plan of this length takes, worked out without building any.</summary>
    double EstimateClauses(Problem problem, int moves);

    /// <summary>
    /// Raises the search's lower bound until a plan meets it or the bound passes the most moves allowed. Needs a
    /// problem that has a plan. Throws <see cref="OperationCanceledException"/> when cancelled.
    /// </summary>
    /// <param name="incumbent">Gets the bounds and the plans.</param>
    /// <param name="solvers">To ask.</param>
    /// <param name="evidence">Set when a certificate is wanted.</param>
    void Run(BlocksIncumbent incumbent, SolverPool solvers, IEvidenceStore? evidence = null);
}
