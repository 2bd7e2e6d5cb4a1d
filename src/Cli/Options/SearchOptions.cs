using BlocksPlanner.Solver;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that steer a search for a plan.</summary>
internal sealed class SearchOptions(LimitOptions limits)
{
    private readonly Option<string> encoding = OptionTypes.Choice("--encoding", "How the problem becomes clauses (default: auto)", EncodingChoice.Names);
    private readonly Option<string> solver = NewSolverOption();
    private readonly Option<int?> maxMoves = OptionTypes.Number("--max-moves", "K", "Stop once no plan of at most K moves is possible", least: 0);

    public static IEnumerable<string> SolverNames => SolverCatalog.All.Select(kind => kind.Name);

    public IEnumerable<Option> All => [encoding, solver, .. limits.All, maxMoves];

    public static Option<string> NewSolverOption() => OptionTypes.Choice("--solver", "The SAT solver (default: cdcl)", SolverNames);

    public PlannerOptions Read(ParseResult parsed)
    {
        var options = limits.Read(parsed);
        return options with
        {
            Encoding = parsed.GetValue(encoding) ?? options.Encoding,
            Solver = parsed.GetValue(solver) ?? options.Solver,
            MaxMoves = parsed.GetValue(maxMoves),
        };
    }
}
