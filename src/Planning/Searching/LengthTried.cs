using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning.Searching;

/// <summary>The answer to "is there a plan of this length?", with the totals up to that moment.</summary>
internal readonly record struct LengthTried(int Steps, Answer Answer, SearchStatistics Statistics, TimeSpan Elapsed);
