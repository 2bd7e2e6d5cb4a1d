using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Encodings.ForTasks.UniformCost;

/// <summary>
/// No clauses at all: uniform-cost search over the states. It settles what no number of steps can, as long as the
/// states fit in memory.
/// </summary>
internal sealed class UniformCostEncoding : ITaskEncoding
{
    private const int BriefStates = 1_000_000, BriefBytes = 400 << 20;

    public string Name => "search";

    public static int BriefStatesFor(GroundTask task) => Math.Min(BriefStates, BriefBytes / (8 * task.StateWords));

    public Obstacle? FindObstacle(GroundTask task) => null;

    public void Run(TaskIncumbent incumbent, SolverPool solvers) => new UniformCostSearch(incumbent).Run(int.MaxValue);

    public void RunBriefly(TaskIncumbent incumbent, SolverPool solvers) => new UniformCostSearch(incumbent).Run(BriefStatesFor(incumbent.Task));
}
