using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Search.Steps;

namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>An encoding with several actions in a step. Its optimum is the number of steps.</summary>
/// <param name="name">What users call it.</param>
/// <param name="start">Writes the initial state.</param>
internal sealed class ParallelEncoding(string name, Func<Instance, IClauseSink, ParallelUnrolling> start)
    : UnrolledTaskEncoding
{
    public override string Name => name;

    public override bool IsParallel => true;

    protected override string StepName => "step";

    /// <summary>While there is no plan, a search for any gets a share of the work: a limit may come first.</summary>
    public override void RaiseBound(TaskIncumbent incumbent, SolverPool solvers, bool briefly)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = Start(incumbent.Instance, solver);
        var firstPlans = new Lazy<FirstPlans>(() => new(incumbent, new SuccessorGenerator(incumbent.Task)));
        long given = 0;
        var steps = new ParallelSteps(incumbent, OfferModel, asksToTheEnd: !solvers.Learn);
        Horizon.Grow(steps, solver, unrolling, Budget, incumbent.Cancellation);

        void OfferModel() => incumbent.OfferSteps(unrolling.ReadSteps(solver.IsTrue), unrolling.InEveryOrder);

        long Budget()
        {
            const long Grace = 20_000_000, PerCall = 500_000;
            var effort = solvers.Effort;
            long due = (2 * (effort.Clauses + effort.Statistics.Propagations)) + (PerCall * effort.Calls) - Grace;
            if (due > given && incumbent.BestPlan is null)
                firstPlans.Value.Run(due - given);
            given = Math.Max(given, due);
            return steps.IsOver ? 0 : ISatSolver.NoBudget;
        }
    }

    /// <summary>A search for any plan, which proves no bound.</summary>
    public IFirstPlanSearch StartRace(TaskIncumbent incumbent, SolverPool solvers) =>
        new HorizonRace(incumbent, solvers, solver => Start(incumbent.Instance, solver));

    public override Export Export(Instance instance, int? steps) =>
        Export(instance, steps ?? 0, clauses => Start(instance, clauses));

    /// <summary>Why some steps are not a plan of this encoding, or null. It runs no solver.</summary>
    public string? FindFault(Instance instance, IEnumerable<GroundAction[]> steps)
    {
        var unrolling = Start(instance, new Cnf());
        return new Interference(instance.Task).FindFault(steps.Select(unrolling.InOrder), unrolling.InEveryOrder);
    }

    protected override bool IsLeast(Instance instance, decimal optimum) => optimum <= 0;

    protected override Export ExportBetter(Instance instance, decimal optimum) => Export(instance, (int)optimum - 1);

    private ParallelUnrolling Start(Instance instance, IClauseSink clauses) =>
        instance.HasStepsOfMoves ? new ForallUnrolling(instance, clauses) : start(instance, clauses);
}
