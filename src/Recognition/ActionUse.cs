namespace BlocksPlanner.Recognition;

/// <summary>What the proof of recognition has seen one action do, over all its cases.</summary>
/// <param name="Moved">The slots of the parameters that are always the block that moves.</param>
/// <param name="Picks">Whether it may take a block into the hand.</param>
/// <param name="Puts">Whether it may put one down, from the hand or from where it stands.</param>
internal sealed record ActionUse(int[] Moved, bool Picks, bool Puts)
{
    public ActionUse And(ActionUse? other) =>
        other is null ? this : new([.. Moved.Intersect(other.Moved)], Picks || other.Picks, Puts || other.Puts);
}
