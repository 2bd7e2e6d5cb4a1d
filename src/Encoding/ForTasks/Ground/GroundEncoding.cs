using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>
/// Planning as satisfiability for any domain: a variable for each atom and each action, at each step.
/// </summary>
internal sealed class GroundEncoding : UnrolledTaskEncoding
{
    public override string Name => "ground";

    protected override string StepName => "action";

    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        base.FindObstacle(instance, maxLength)
        ?? (instance.Task is var task && task.LeastCost == 0 && task.GreatestCost > 0
            ? new($"some actions cost nothing, so for the {Name} encoding no number of steps rules out a cheaper plan")
            : null);

    protected override IEnumerable<Ticks> RaiseBound(TaskIncumbent incumbent, SolverPool solvers)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = new GroundUnrolling(incumbent.Instance, solver);
        var steps = new SequentialSteps(incumbent, OfferModel, asksToTheEnd: !solvers.Learn);
        return Horizon.Grow(steps, solver, unrolling, solvers, incumbent.Cancellation);

        void OfferModel(int length)
        {
            incumbent.Offer(unrolling.ReadSteps(solver.IsTrue).SelectMany(step => step));
            unrolling.MostCost = incumbent.BestUnits - 1;
        }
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
