namespace BlocksPlanner.Planning.Teaching;

internal enum ReasonKind
{
    /// <summary>A block cannot stay where it is.</summary>
    Mover,

    /// <summary>Blocks that wait for one another, and share none with another of this kind.</summary>
    Deadlock,

    /// <summary>A deadlock that shares blocks. That it needs a move of its own rests on the search.</summary>
    Overlap,

    /// <summary>Half moves that empty the hand at the start, or fill it at the end.</summary>
    Hand,

    /// <summary>What nothing but the search shows.</summary>
    Search,

    /// <summary>Why there is no plan.</summary>
    Conflict,
}

/// <summary>One reason why no plan is shorter, and how many steps it accounts for.</summary>
internal sealed record Reason(ReasonKind Kind, int Steps, string Text, params int[] Blocks);
