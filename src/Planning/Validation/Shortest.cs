namespace BlocksPlanner.Planning.Validation;

/// <summary>
/// What is known of the shortest length, in the unit of a verdict. Both are null if there is no plan.
/// </summary>
internal sealed record Shortest(int? Length, int? LowerBound)
{
    /// <summary>Short, so that a verdict never waits long.</summary>
    public static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(2);

    public static Shortest Find(
        ProblemFile problem,
        Verdict verdict,
        PlannerOptions options,
        CancellationToken cancellation
    )
    {
        var result = Planner.Solve(
            problem,
            options with
            {
                TimeLimit = options.TimeLimit ?? DefaultTimeLimit,
            },
            cancellation
        );
        if (result.LowerBound is not { } moves)
            return new Shortest(null, null);

        int bound = !verdict.InActions ? moves : problem.Pddl?.CountActions(moves) ?? 2 * moves;
        bool isMet = result.Moves?.Count == moves || (verdict.IsValid && verdict.Length == bound);
        return new Shortest(isMet ? bound : null, bound);
    }
}
