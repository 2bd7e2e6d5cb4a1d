namespace BlocksPlanner.Cli.Options;

/// <summary>The options that steer a search for a plan.</summary>
internal sealed class SearchOptions(LimitOptions limits)
{
    private readonly Option<string> encoding = OptionTypes.Choice("--encoding", "How the problem becomes clauses (default: auto)", EncodingChoice.Names);
    private readonly Option<string> solver = NewSolverOption();
    private readonly Option<string> command = new("--solver-command") { Description = "An outside SAT solver, such as 'cadical -q {}'", HelpName = "CMD" };
    private readonly Option<int?> maxMoves = OptionTypes.Number("--max-moves", "K", "Stop once no plan of at most K moves is possible", least: 0);

    public IEnumerable<Option> All => [encoding, solver, command, .. limits.All, maxMoves];

    public static Option<string> NewSolverOption() => OptionTypes.Choice("--solver", "The SAT solver (default: cdcl)", SolverChoice.Names);

    public PlannerOptions Read(ParseResult parsed)
    {
        if (parsed.GetValue(solver) is not null && parsed.GetValue(command) is not null)
            throw new InputException("give --solver or --solver-command, not both");
        var options = limits.Read(parsed);
        return options with
        {
            Encoding = parsed.GetValue(encoding) ?? options.Encoding,
            Solver = parsed.GetValue(solver) ?? options.Solver,
            SolverCommand = parsed.GetValue(command),
            MaxMoves = parsed.GetValue(maxMoves),
        };
    }
}
