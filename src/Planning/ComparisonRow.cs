namespace BlocksPlanner.Planning;

/// <summary>One encoding with one solver on one problem.</summary>
public sealed record ComparisonRow
{
    internal ComparisonRow(string encoding, string solver) => (Encoding, Solver) = (encoding, solver);

    /// <summary>The encoding that ran, or declined.</summary>
    public string Encoding { get; internal init; }

    /// <summary>The solver that it had.</summary>
    public string Solver { get; }

    /// <summary>How many variables describe one state; null for an encoding without steps.</summary>
    public long? StateVariables { get; internal init; }

    /// <summary>Null if the encoding declined.</summary>
    public PlanResult? Result { get; internal init; }

    /// <summary>Why it declined or has no proven plan, and the problem's caveat; else null.</summary>
    public string? Reason { get; internal init; }

    internal string File { get; init; } = "";

    /// <summary>The size of the problem, where it is one of a set.</summary>
    internal int? Blocks { get; init; }

    internal bool IsSkipped { get; init; }

    internal string Status => Result?.StatusName ?? (IsSkipped ? "skipped" : "declined");

    /// <summary>What its plan costs and what it says that any must, in a measure that all roads share.</summary>
    internal (decimal? Plan, decimal? Bound) Claim { get; init; }
}
