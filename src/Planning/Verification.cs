namespace BlocksPlanner.Planning;

/// <summary>The verdict on a certificate.</summary>
public sealed record Verification
{
    internal Verification(bool accepted, string reason) => (Accepted, Reason) = (accepted, reason);

    /// <summary>Whether it shows what it claims.</summary>
    public bool Accepted { get; }

    /// <summary>What it shows, or why it is rejected.</summary>
    public string Reason { get; }
}
