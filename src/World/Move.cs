namespace BlocksPlanner.World;

/// <summary>
/// Takes a clear block from its support to the table or onto another clear block. Where places have names, it also says
/// from which to which; a move onto a block may leave that out.
/// </summary>
internal readonly record struct Move(
    int Block,
    Support From,
    Support To,
    int FromPlace = Blocks.Anywhere,
    int ToPlace = Blocks.Anywhere
)
{
    /// <summary>Its first half, up to the hand.</summary>
    public Move Pick() => this with { To = Support.Hand, ToPlace = Blocks.Anywhere };

    /// <summary>Its second half, from the hand.</summary>
    public Move Put() => this with { From = Support.Hand, FromPlace = Blocks.Anywhere };

    /// <summary>The pick and the put of a whole move; or the one that a half move is.</summary>
    public Move[] Halves() => From.IsHand || To.IsHand ? [this] : [Pick(), Put()];
}
