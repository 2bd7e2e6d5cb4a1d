namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>An encoding that plans a domain's own actions, for any classical task.</summary>
internal abstract class TaskEncoding : PlanEncoding
{
    public sealed override bool TakesBlocks => false;

    public override long? StateVariables(Instance instance) => instance.Task.Atoms.Length;

    public sealed override IEnumerable<Ticks> Work(Incumbent incumbent, SolverPool solvers, IEvidenceWriter? log) =>
        RaiseBound((TaskIncumbent)incumbent, solvers);

    protected abstract IEnumerable<Ticks> RaiseBound(TaskIncumbent incumbent, SolverPool solvers);
}
