using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Dpll;
using BlocksPlanner.Solver.Verified;

namespace BlocksPlanner.Solver;

/// <summary>
/// A solver by name. One that learns narrows down the failed assumptions, and is cheap to call again.
/// </summary>
internal sealed record SolverKind(string Name, Func<ISatSolver> Create, bool Learns = false);

internal static class SolverCatalog
{
    public static SolverKind Cdcl { get; } = new("cdcl", () => new CdclSolver(), Learns: true);

    public static SolverKind Dpll { get; } = new("dpll", () => new DpllSolver());

    public static IReadOnlyList<SolverKind> All { get; } = [Cdcl, Dpll, new("verified", () => new VerifiedSolver())];

    public static SolverKind CdclOn(int threads, int seed = 0) =>
        (threads, seed) switch
        {
            (1, 0) => Cdcl,
            (1, _) => Cdcl with { Create = () => new CdclSolver { Seed = seed } },
            _ => Cdcl with { Create = () => new PortfolioSolver(threads, seed) },
        };

    /// <summary>One of a kind that can tell its steps.</summary>
    public static ISatSolver CreateTraced(SolverKind kind, Action<SolverStep> trace) =>
        kind.Name == Dpll.Name ? new DpllSolver(trace) : new CdclSolver(trace);

    public static SolverKind? Find(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
