using BlocksPlanner.Solver;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Planning.Choosing;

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
            var request = new SolverRequest(
                name, commandLine, options.Threads, options.Trace is not null, options.SolverSeed);
            var kind = request.Find(cause => new InputException(cause));
            return options.Trace?.Writer.Tracing(kind) ?? kind;
        }
        catch (SolverCommandException error) when (commandLine is not null)
        {
            throw Blame(commandLine, error);
        }
    }

    /// <summary>Puts a failed call, or a result that cannot be right, down to an outside solver.</summary>
    public static InputException Blame(string commandLine, Exception error)
    {
        if (error is not SolverCommandException call)
            return CommandFault.Blame(commandLine, $"gave a false answer: {error.Message}", InputFault.FalseAnswer);
        var kind = call.Failure switch
        {
            SolverFailure.FalseAnswer => InputFault.FalseAnswer,
            SolverFailure.NoAnswer => InputFault.Crashed,
            _ => InputFault.Malformed,
        };
        return CommandFault.Blame(commandLine, call.Message, kind);
    }

    /// <summary>A name that tells one run's solver from the others': its program, or else its whole command.</summary>
    public static string Label(PlannerOptions run, IEnumerable<PlannerOptions> all)
    {
        string name = Find(run).Name;
        bool isShared = all.Any(other => other.SolverCommand != run.SolverCommand && Find(other).Name == name);
        return isShared && run.SolverCommand is { } command ? command : name;
    }
}
