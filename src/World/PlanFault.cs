namespace BlocksPlanner.World;

/// <summary>Why a step cannot be taken, or why some steps are not a plan.</summary>
internal sealed record PlanFault(string Reason)
{
    public override string ToString() => Reason;
}
