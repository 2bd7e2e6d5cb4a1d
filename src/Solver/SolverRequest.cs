using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Solver;

/// <summary>The solver that a user asked for.</summary>
/// <param name="Name">One of the catalogue's.</param>
/// <param name="CommandLine">An outside solver to use instead, or null.</param>
/// <param name="Threads">How many are to race.</param>
/// <param name="IsTraced">Whether its steps are to be shown.</param>
/// <param name="Seed">For <c>cdcl</c>, and for <c>{seed}</c> in a command line.</param>
internal sealed record SolverRequest(string Name, string? CommandLine, int Threads, bool IsTraced, int Seed = 0)
{
    /// <param name="refuse">Makes the exception for wishes that do not go together.</param>
    /// <exception cref="SolverCommandException">The command line names no program.</exception>
    public SolverKind Find(Func<string, Exception> refuse) =>
        FindOnOneThread() switch
        {
            var kind when IsTraced && kind != SolverCatalog.Dpll && (kind != SolverCatalog.Cdcl || Threads > 1) =>
                throw refuse("only the steps of dpll, and of cdcl on one thread, can be shown"),
            var kind when kind == SolverCatalog.Cdcl => SolverCatalog.CdclOn(Threads, Seed),
            var kind when Threads == 1 => kind,
            _ => throw refuse("only the cdcl solver can use more than one thread"),
        };

    private SolverKind FindOnOneThread()
    {
        if (CommandLine is null)
            return SolverCatalog.Find(Name) ?? throw new InvalidOperationException($"No solver is called {Name}.");
        var command = new SolverCommand(CommandLine.Replace("{seed}", $"{Seed}"), ExternalSolver.FormulaFile);
        return new SolverKind(command.ProgramName, () => new ExternalSolver(command));
    }
}
