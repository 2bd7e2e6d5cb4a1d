namespace BlocksPlanner.Planning;

/// <summary>What came of a search that was to leave a certificate.</summary>
public sealed record Certification
{
    internal Certification(PlanResult result, string? reason) => (Result, Reason) = (result, reason);

    /// <summary>What the search found.</summary>
    public PlanResult Result { get; }

    /// <summary>Whether the folder now holds a certificate.</summary>
    public bool IsWritten => Reason is null;

    /// <summary>Why it does not, or null.</summary>
    public string? Reason { get; }
}
