namespace BlocksPlanner.World;

/// <summary>The argument that a problem has no plan.</summary>
internal sealed record Impossibility(string Reason)
{
    public override string ToString() => Reason;
}
