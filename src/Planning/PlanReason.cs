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

    /// <summary>A link from a goal that cannot be met back to its cause; or moves that need a step each.</summary>
    Chain,

    /// <summary>Goals that no plan meets together, though there is one for all of them but any one.</summary>
    MinimalGoals,

    /// <summary>A fact that the nearest plan has to pretend.</summary>
    Excuse,

    /// <summary>What would be a plan if each <see cref="Excuse"/> were granted.</summary>
    NearestPlan,

    /// <summary>An action that can be taken in no reachable state.</summary>
    NeverApplicable,
}

/// <summary>One reason why no plan is shorter, or why there is none.</summary>
/// <param name="Kind">What it rests on.</param>
/// <param name="Steps">The moves or actions that it accounts for.</param>
/// <param name="Text">The reason in English.</param>
/// <param name="Blocks">Those that it is about, as in <see cref="ProblemFile.Blocks"/>.</param>
public sealed record PlanReason(ReasonKind Kind, int Steps, string Text, params IReadOnlyList<string> Blocks)
{
    /// <summary>Where blocks have prices, the part of the plan's cost that it accounts for; else null.</summary>
    public decimal? Cost { get; init; }

    /// <summary>The file and line that it is about, as in <c>domain.pddl:12</c>; or null.</summary>
    public string? Place { get; init; }

    /// <summary>
    /// For a task without a plan, literals that never all hold at once; for an <see cref="ReasonKind.Excuse"/>, the one
    /// that is pretended. Else null.
    /// </summary>
    public IReadOnlyList<string>? Facts { get; init; }

    /// <summary>The steps of the nearest plan, from 1, before which an excuse is made true; else null.</summary>
    public IReadOnlyList<int>? GrantedAt { get; init; }

    /// <summary>The steps of the nearest plan, or the name of an action that never applies; else null.</summary>
    public IReadOnlyList<string>? Actions { get; init; }
}
