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
    private readonly EncodingOptions encoding = new("How the problem becomes clauses (default: auto)");
    private readonly SolverOptions solver = new();
    private readonly Option<int?> seed = OptionTypes.Number(
        "--solver-seed", "N", "Shuffle the order of cdcl's variables (default: 0, which does not)", least: 0);
    private readonly Option<int?> maxMoves = OptionTypes.Number(
        "--max-moves",
        "K",
        "Stop once no plan of at most K moves is possible",
        least: 0
    );

    public IEnumerable<Option> All =>
        [.. hasObjective ? [objective] : (Option[])[], .. encoding.All, .. solver.All, seed, .. limits.All, maxMoves];

    public PlannerOptions Read(ParseResult parsed, Terminal terminal, string defaultSolver = "cdcl")
    {
        var (encodingName, own) = encoding.Read(parsed, terminal);
        return solver.Read(parsed, limits.Read(parsed) with { Solver = defaultSolver }) with
        {
            Encoding = encodingName ?? "auto",
            UserEncoding = own,
            Objective = hasObjective && parsed.GetValue(objective) is { } name
                ? Enum.Parse<PlanObjective>(name, ignoreCase: true)
                : null,
            SolverSeed = parsed.GetValue(seed) ?? 0,
            MaxMoves = parsed.GetValue(maxMoves),
        };
    }
}
