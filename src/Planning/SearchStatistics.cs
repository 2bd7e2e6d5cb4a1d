namespace BlocksPlanner.Planning;

/// <summary>What a search asked of its solvers, all together.</summary>
public readonly record struct SearchStatistics
{
    /// <summary>The variables that the encodings made.</summary>
    public long Variables { get; private init; }

    /// <summary>The clauses that they wrote; not those that a solver learned.</summary>
    public long Clauses { get; private init; }

    /// <summary>How often a solver was asked.</summary>
    public long Calls { get; private init; }

    /// <summary>The values that the solvers guessed.</summary>
    public long Decisions { get; private init; }

    /// <summary>How often they met a false clause.</summary>
    public long Conflicts { get; private init; }

    /// <summary>The time spent inside them.</summary>
    public TimeSpan SolvingTime { get; private init; }

    internal static SearchStatistics Of(Encodings.Effort effort) =>
        new()
        {
            Variables = effort.Variables,
            Clauses = effort.Clauses,
            Calls = effort.Calls,
            Decisions = effort.Statistics.Decisions,
            Conflicts = effort.Statistics.Conflicts,
            SolvingTime = effort.SolvingTime,
        };
}
