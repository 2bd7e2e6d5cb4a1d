namespace BlocksPlanner.World;

/// <summary>
/// The arms of a problem whose plans are picks and puts: moves to the hand and from it. Each arm holds one block, and
/// nothing can be put on a block that is held.
/// </summary>
/// <param name="Count">They are all alike.</param>
internal sealed record Arms(int Count)
{
    /// <summary>The initial state has each of these alone on the table.</summary>
    public IReadOnlyList<int> HeldAtStart { get; init; } = [];

    /// <summary>
    /// The blocks that the goal allows in an arm. It gives none of them a support, and puts nothing on them.
    /// </summary>
    public IReadOnlySet<int> MayEndHeld { get; init; } = new HashSet<int>();
}
