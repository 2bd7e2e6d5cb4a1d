using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>
/// Planning as satisfiability for any domain: a variable for each atom and each action, at each step.
/// </summary>
internal sealed class GroundEncoding : UnrolledTaskEncoding
{
    private const int BriefConflicts = 2000, BriefClauses = 1_000_000, BriefCalls = 100;

    public override string Name => "ground";

    protected override string StepName => "action";

    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        base.FindObstacle(instance, maxLength)
        ?? (instance.Task is var task && task.LeastCost == 0 && task.GreatestCost > 0
            ? new($"some actions cost nothing, so for the {Name} encoding no number of steps rules out a cheaper plan")
            : null);

    public override void RaiseBound(TaskIncumbent incumbent, SolverPool solvers, bool briefly)
    {
        var (solver, before) = (solvers.Create(incumbent), solvers.Effort);
        var unrolling = new GroundUnrolling(incumbent.Instance, solver);
        Horizon.Grow(new SequentialSteps(incumbent, OfferModel), solver, unrolling, Budget, incumbent.Cancellation);

        void OfferModel(int steps)
        {
            incumbent.Offer(unrolling.ReadSteps(solver.IsTrue).SelectMany(step => step));
            unrolling.MostCost = incumbent.BestUnits - 1;
        }

        long Budget() =>
            incumbent.IsProven && solvers.Learn ? 0
            : !briefly ? ISatSolver.NoBudget
            : solvers.Effort.Clauses - before.Clauses < BriefClauses && solvers.Effort.Calls - before.Calls < BriefCalls
                ? BriefConflicts - solver.Statistics.Conflicts
            : 0;
    }

    public override Export Export(Instance instance, int? steps) =>
        Export(instance, steps ?? 0, clauses => new GroundUnrolling(instance, clauses));

    protected override bool IsLeast(Instance instance, decimal optimum) => optimum <= instance.Lifted.InitialCost;

    protected override Export ExportBetter(Instance instance, decimal optimum)
    {
        var task = instance.Task;
        var most = task.CostUnit.CountOf(optimum) - 1;
        // No memory holds a formula of more steps than an int can count, so such a one is refused.
        int steps = int.CreateSaturating(most / Int128.Max(1, task.LeastCost));
        return task.LeastCost == task.GreatestCost
            ? Export(instance, steps)
            : Export(
                instance,
                steps,
                clauses => new GroundUnrolling(instance, clauses) { MostCost = most },
                $" and cost {task.CostUnit.CostOf(most)}");
    }
}
