using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Which solver the options ask for.</summary>
internal static class SolverChoice
{
    public static IEnumerable<string> Names => SolverCatalog.All.Select(kind => kind.Name);

    public static SolverKind Find(PlannerOptions options)
    {
        var (name, commandLine) = (options.Solver, options.SolverCommand);
        if (commandLine is null && SolverCatalog.Find(name) is null)
            throw new InputException($"unknown solver {Words.Quote(name)}{Spelling.Suggest(name, Names)}");
        try
        {
            var request = new SolverRequest(name, commandLine, options.Threads, options.Trace is not null);
            var kind = request.Find(cause => new InputException(cause));
            return options.Trace?.Writer.Solver ?? kind;
        }
        catch (SolverCommandException error) when (commandLine is not null)
        {
            throw CommandFault.Blame(commandLine, error.Message);
        }
    }
}
