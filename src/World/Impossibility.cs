namespace BlocksPlanner.World;

/// <summary>The argument that a problem has no plan, and the blocks that it speaks of.</summary>
internal sealed record Impossibility(string Reason, params int[] Blocks)
{
    public override string ToString() => Reason;
}
