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
);
