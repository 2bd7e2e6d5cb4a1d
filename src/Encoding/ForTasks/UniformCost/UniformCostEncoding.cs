using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Encodings.ForTasks.UniformCost;

/// <summary>
/// No clauses at all: uniform-cost search over the states. It settles what no number of steps can, as long as the
/// states fit in memory.
/// </summary>
internal sealed class UniformCostEncoding : TaskEncoding
{
    private const string StatesFile = "states.proof";

    public override string Name => "search";

    public override FormulaKind Formula => FormulaKind.None;

    public override IReadOnlyList<string> EvidenceFiles => [StatesFile, LandmarkEvidence.FileName];

    public override Obstacle? FindObstacle(Instance instance, int maxLength) => null;

    public override Impossibility? FindImpossibility(Instance instance) => null;

    protected override IEnumerable<Ticks> RaiseBound(TaskIncumbent incumbent, SolverPool solvers) =>
        new UniformCostSearch(incumbent).Work(mostStates: int.MaxValue);

    public override Obstacle FindExportObstacle(Instance instance, int? steps) =>
        new($"{Name} goes through the states, and has no formula");

    public override Export Export(Instance instance, int? steps) =>
        throw FindExportObstacle(instance, steps).ToRefusal();

    public override Obstacle? WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files)
    {
        // The greedy search passes over dead ends, so it may have settled a task whose states are too many to list.
        int mostStates = optimum is null ? 10 * UniformCostSearch.FewStatesOf(instance.Task) : int.MaxValue;
        var incumbent = new TaskIncumbent(instance, new SearchSettings()).Ground();
        if (!StateEvidence.Write(files.Create(StatesFile), incumbent, mostStates))
            return new("the states are too many to list");
        return incumbent.BestCost == optimum
            ? null
            : throw new WrongResultException("the search for the evidence found another optimum");
    }

    public override void CheckBound(Instance instance, decimal optimum, IEvidenceReader files)
    {
        var cost = instance.Task.CostUnit.CountOf(optimum);
        if (files.Has(LandmarkEvidence.FileName))
            LandmarkEvidence.Check(instance.Task, cost, files);
        else
            CheckStates(instance, cost, files);
    }

    public override Impossibility CheckNoPlan(Instance instance, IEvidenceReader files)
    {
        CheckStates(instance, Int128.MaxValue, files);
        return UniformCostSearch.Exhausted;
    }

    private static void CheckStates(Instance instance, Int128 cost, IEvidenceReader files) =>
        files.ReadRows(StatesFile, rows => StateEvidence.Check(rows, instance, cost, files));
}
