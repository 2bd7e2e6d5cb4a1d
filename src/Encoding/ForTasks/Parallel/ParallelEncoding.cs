using BlocksPlanner.Encodings.Unrolled;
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

    protected override IEnumerable<Ticks> RaiseBound(TaskIncumbent incumbent, SolverPool solvers)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = Start(incumbent.Instance, solver);
        var steps = new ParallelSteps(incumbent, OfferModel, asksToTheEnd: !solvers.Learn);
        return Horizon.Grow(steps, solver, unrolling, solvers, incumbent.Cancellation);

        void OfferModel() => incumbent.OfferSteps(unrolling.ReadSteps(solver.IsTrue), unrolling.InEveryOrder);
    }

    /// <summary>Searches for any plan, at several horizons side by side.</summary>
    public IEnumerable<Ticks> Race(TaskIncumbent incumbent, SolverPool solvers) =>
        new HorizonRace(incumbent, solvers, solver => Start(incumbent.Instance, solver)).Work();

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
