namespace BlocksPlanner.World;

/// <summary>Why a step cannot be taken, or why some steps are not a plan.</summary>
internal sealed record PlanFault(string Reason)
{
    /// <summary>Whether the step has no form that the rules know, as against one that they forbid.</summary>
    public bool IsUnreadable { get; init; }

    public override string ToString() => Reason;
}
