namespace BlocksPlanner.Cli.Formats;

/// <summary>What JSON and CSV say of a problem: of its search, or of an end before any search.</summary>
internal sealed record ResultFields(string Status, string Encoding, string Solver, TimeSpan Elapsed, string? Reason)
{
    public PlanUnit Unit { get; init; }

    public IReadOnlyList<BlockMove>? Moves { get; init; }

    public int? Length => Unit == PlanUnit.Moves ? Moves?.Count : Actions?.Count;

    public int? LowerBound { get; init; }

    /// <summary>Whether the fields for actions and costs are there at all.</summary>
    public bool HasCosts { get; init; }

    public IReadOnlyList<string>? Actions { get; init; }

    public decimal? Cost { get; init; }

    public decimal? CostBound { get; init; }

    public string? Caveat { get; init; }

    public PlanObjective Objective { get; init; }

    public IReadOnlyList<IReadOnlyList<string>>? Schedule { get; init; }

    public int? StepBound { get; init; }

    public static ResultFields Of(ProblemFile problem, PlanResult result) =>
        new(result.Status.Spell(), result.Encoding, result.Solver, result.Elapsed, result.Reason)
        {
            Unit = result.Unit,
            Moves = result.Moves,
            LowerBound = result.LowerBound,
            HasCosts = problem.IsPddl || problem.HasMetric || result.Unit == PlanUnit.Actions,
            Actions = result.Actions,
            Cost = result.Cost,
            CostBound = result.CostBound,
            Caveat = result.Caveat,
            Objective = result.Objective,
            Schedule = result.Schedule,
            StepBound = result.StepBound,
        };
}
