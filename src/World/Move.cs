namespace BlocksPlanner.World;

/// <summary>Takes a clear block from its support to the table or onto another clear block.</summary>
internal readonly record struct Move(int Block, int From, int To);
