using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Which solver the options ask for.</summary>
internal static class SolverChoice
{
    public const string OnlyDpll = "--trace shows the steps of --solver dpll only";

    public static IEnumerable<string> Names => SolverCatalog.All.Select(kind => kind.Name);

    public static SolverKind Find(PlannerOptions options) =>
        FindOnOneThread(options) switch
        {
            var kind when options.Trace is not null && kind != SolverCatalog.Dpll => throw new InputException(OnlyDpll),
            var kind when kind == SolverCatalog.Cdcl => SolverCatalog.CdclOn(options.Threads),
            var kind when options.Threads == 1 => options.Trace?.Solver ?? kind,
            _ => throw new InputException("only the cdcl solver can use more than one thread"),
        };

    private static SolverKind FindOnOneThread(PlannerOptions options)
    {
        if (options.SolverCommand is not { } commandLine)
        {
            return SolverCatalog.Find(options.Solver)
                ?? throw new InputException(
                    $"unknown solver {Words.Quote(options.Solver)}{Spelling.Suggest(options.Solver, Names)}"
                );
        }
        try
        {
            var command = new SolverCommand(commandLine);
            return new SolverKind(command.ProgramName, () => new ExternalSolver(command));
        }
        catch (SolverCommandException error)
        {
            throw Blame(commandLine, error.Message);
        }
    }

    /// <summary>
    /// Works with the chosen solver, and reports the failure of an outside one as the user's to mend.
    /// </summary>
    public static T Use<T>(PlannerOptions options, Func<SolverKind, T> work)
    {
        try
        {
            return work(Find(options));
        }
        catch (SolverCommandException error) when (options.SolverCommand is { } commandLine)
        {
            throw Blame(commandLine, error.Message);
        }
    }

    public static InputException Blame(string commandLine, string fault) =>
        new($"the solver command {Words.Quote(commandLine)} {Words.Printable(fault)}");
}
