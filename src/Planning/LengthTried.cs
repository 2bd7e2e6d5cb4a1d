using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning;

/// <summary>The answer to "is there a plan of this length?", with the totals up to that moment.</summary>
public sealed record LengthTried
{
    internal LengthTried(int steps, Answer answer, SearchStatistics statistics, TimeSpan elapsed)
    {
        (Steps, Statistics, Elapsed) = (steps, statistics, elapsed);
        HasPlan = answer == Answer.Unknown ? null : answer == Answer.Satisfiable;
    }

    /// <summary>The length, in the steps of the encoding.</summary>
    public int Steps { get; }

    /// <summary>Null if a limit came first.</summary>
    public bool? HasPlan { get; }

    /// <summary>What the search has asked of its solvers so far.</summary>
    public SearchStatistics Statistics { get; }

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; }
}
