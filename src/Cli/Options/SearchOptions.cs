using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that steer a search for a plan.</summary>
/// <param name="limits">When it stops.</param>
/// <param name="hasObjective">False where the search is only for a length to measure against.</param>
internal sealed class SearchOptions(LimitOptions limits, bool hasObjective = false)
{
    private readonly Option<string> objective = OptionTypes.Choice(
        "--objective",
        "A shortest or cheapest plan (default), one of the fewest parallel steps, or any",
        [.. Enum.GetValues<PlanObjective>().Select(each => each.Spell())]
    );
    private readonly Option<string> encoding = OptionTypes.Choice(
        "--encoding",
        "How the problem becomes clauses (default: auto)",
        Planner.EncodingNames
    );
    private readonly SolverOptions solver = new();
    private readonly Option<int?> maxMoves = OptionTypes.Number(
        "--max-moves",
        "K",
        "Stop once no plan of at most K moves is possible",
        least: 0
    );

    public IEnumerable<Option> All =>
        [.. hasObjective ? [objective] : (Option[])[], encoding, .. solver.All, .. limits.All, maxMoves];

    public PlannerOptions Read(ParseResult parsed, string defaultSolver = "cdcl") =>
        solver.Read(parsed, limits.Read(parsed) with { Solver = defaultSolver }) with
        {
            Encoding = parsed.GetValue(encoding) ?? "auto",
            Objective = hasObjective && parsed.GetValue(objective) is { } name
                ? Enum.Parse<PlanObjective>(name, ignoreCase: true)
                : null,
            MaxMoves = parsed.GetValue(maxMoves),
        };
}
