using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that pick a SAT solver.</summary>
internal sealed class SolverOptions
{
    private readonly Option<string> solver = OptionTypes.Choice(
        "--solver",
        "The SAT solver (default: cdcl)",
        Planner.SolverNames
    );
    private readonly Option<string> command = new("--solver-command")
    {
        Description = "An outside SAT solver, such as 'cadical -q {}'",
        HelpName = "CMD",
    };
    private readonly Option<int?> threads = NewThreadsOption();

    public IEnumerable<Option> All => [solver, command, threads];

    public static Option<int?> NewThreadsOption() =>
        OptionTypes.Number(
            "--threads",
            "N",
            "Race this many cdcl solvers (default: 1)",
            least: 1,
            most: PlannerOptions.MostThreads
        );

    public PlannerOptions Read(ParseResult parsed, PlannerOptions options) =>
        parsed.GetValue(solver) is not null && parsed.GetValue(command) is not null
            ? throw new InputException("give --solver or --solver-command, not both")
            : options with
            {
                Solver = parsed.GetValue(solver) ?? options.Solver,
                SolverCommand = parsed.GetValue(command),
                Threads = parsed.GetValue(threads) ?? 1,
            };

    /// <summary>Works with the chosen solver, for a command that has a formula and no problem.</summary>
    public static T Use<T>(PlannerOptions options, Func<SolverKind, T> work, bool isTraced = false)
    {
        try
        {
            var request = new SolverRequest(options.Solver, options.SolverCommand, options.Threads, isTraced);
            return work(request.Find(cause => new InputException(cause)));
        }
        catch (SolverCommandException error) when (options.SolverCommand is { } commandLine)
        {
            throw CommandFault.Blame(commandLine, error.Message);
        }
    }
}
