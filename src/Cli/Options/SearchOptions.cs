namespace BlocksPlanner.Cli.Options;

/// <summary>The options that steer a search for a plan.</summary>
internal sealed class SearchOptions(LimitOptions limits)
{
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

    public IEnumerable<Option> All => [encoding, .. solver.All, .. limits.All, maxMoves];

    public PlannerOptions Read(ParseResult parsed, string defaultSolver = "cdcl") =>
        solver.Read(parsed, limits.Read(parsed) with { Solver = defaultSolver }) with
        {
            Encoding = parsed.GetValue(encoding) ?? "auto",
            MaxMoves = parsed.GetValue(maxMoves),
        };
}
