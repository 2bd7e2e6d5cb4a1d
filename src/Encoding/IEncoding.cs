namespace BlocksPlanner.Encodings;

/// <summary>The tables that an encoding is right for. Each takes those before it too.</summary>
internal enum TableSupport
{
    /// <summary>Only one that has room for every block.</summary>
    Unlimited,

    /// <summary>One with a limit on the number of stacks.</summary>
    FewStacks,

    /// <summary>One with named places or ceilings.</summary>
    Any,
}

/// <summary>A way to put "how short can a plan be?" to a SAT solver.</summary>
internal interface IEncoding
{
    string Name { get; }

    TableSupport Tables { get; }

    /// <summary>How many variables describe one state, or null if there are no steps.</summary>
    long? StateVariables(Problem problem);

    /// <summary>About how many clauses a plan of this length takes, worked out without building any.</summary>
    double EstimateClauses(Problem problem, int moves);

    /// <summary>
    /// Raises the search's lower bound until a plan meets it or the bound passes the most moves allowed. Needs a
    /// problem that has a plan. Throws <see cref="OperationCanceledException"/> when cancelled.
    /// </summary>
    /// <param name="search">Gets the bounds and the plans.</param>
    /// <param name="evidence">Set when a certificate is wanted.</param>
    void Run(BlocksIncumbent search, IEvidenceStore? evidence = null);
}
