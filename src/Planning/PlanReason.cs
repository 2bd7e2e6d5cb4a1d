namespace BlocksPlanner.Planning;

/// <summary>What a <see cref="PlanReason"/> rests on.</summary>
public enum ReasonKind
{
    /// <summary>A block cannot stay where it is.</summary>
    Mover,

    /// <summary>Blocks that wait for one another, and share none with another of this kind.</summary>
    Deadlock,

    /// <summary>
    /// A deadlock that shares blocks, or that a cheaper block could break. That it needs this move rests on the search.
    /// </summary>
    Overlap,

    /// <summary>Half moves that empty the hand at the start, or fill it at the end.</summary>
    Hand,

    /// <summary>What nothing but the search shows.</summary>
    Search,

    /// <summary>Why there is no plan.</summary>
    Conflict,

    /// <summary>A goal that takes an action which moves no block, such as painting.</summary>
    Goal,
}

/// <summary>One reason why no plan is shorter.</summary>
/// <param name="Kind">What it rests on.</param>
/// <param name="Steps">The moves or actions that it accounts for.</param>
/// <param name="Text">The reason in English.</param>
/// <param name="Blocks">Those that it is about, as in <see cref="ProblemFile.Blocks"/>.</param>
public sealed record PlanReason(ReasonKind Kind, int Steps, string Text, params IReadOnlyList<string> Blocks)
{
    /// <summary>Where blocks have prices, the part of the plan's cost that it accounts for; else null.</summary>
    public decimal? Cost { get; init; }
}
