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

    /// <summary>Makes every run, even <see cref="BySize"/>.</summary>
    public bool NeverSkips { get; init; }

    /// <summary>How often each run is made. Each repeat has the next <see cref="PlannerOptions.SolverSeed"/>.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>How many runs go on at a time, from 1 to 1,024. They pool their memory limits.</summary>
    public int Jobs { get; init; } = 1;

    /// <summary>
    /// To resume: gives the outcome of a run that was made before, or null. Such a run is not made again, and its row has
    /// no result, but it is checked against the others.
    /// </summary>
    public Func<ProblemFile, PlannerOptions, RunOutcome?>? Recall { get; init; }

    /// <summary>Is called before each run with its number from 1, the number of runs, and its options.</summary>
    public Action<int, int, PlannerOptions>? OnRun { get; init; }

    /// <summary>Hears of each row as soon as it is known. This and the two before it are called one at a time.</summary>
    public Action<ComparisonRow>? OnRow { get; init; }
}
