namespace BlocksPlanner.Planning;

/// <summary>What to run on each problem of a comparison.</summary>
public sealed record ComparisonOptions
{
    /// <summary>By name; null for all that are for such a problem.</summary>
    public IReadOnlyList<string>? Encodings { get; init; }

    /// <summary>Encodings of your own, which run after those.</summary>
    public IReadOnlyList<UserEncoding> UserEncodings { get; init; } = [];

    /// <summary>Each encoding runs once with each of these, for 10 s unless they say otherwise.</summary>
    public IReadOnlyList<PlannerOptions> Runs { get; init; } = [new()];

    /// <summary>
    /// Takes the problems from the smallest up, and skips an encoding on larger ones of a domain once it has reached a
    /// limit twice in a row in that domain.
    /// </summary>
    public bool BySize { get; init; }

    /// <summary>Is called before each run with its number from 1, the number of runs, and its options.</summary>
    public Action<int, int, PlannerOptions>? OnRun { get; init; }
}
