using BlocksPlanner.Encodings;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning.Searching;

/// <summary>The answer to "is there a plan of so many steps?", with the totals up to that moment.</summary>
internal readonly record struct LengthTried(int Steps, Answer Answer, SearchStatistics Statistics, TimeSpan Elapsed)
{
    public static LengthTried Of(SearchRow row) =>
        new(row.Moves, row.Answer, SearchStatistics.Of(row.Effort), row.Elapsed);
}
