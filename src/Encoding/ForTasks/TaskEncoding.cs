namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>An encoding that plans a domain's own actions, for any classical task.</summary>
internal abstract class TaskEncoding : PlanEncoding
{
    public sealed override bool TakesBlocks => false;

    public override long? StateVariables(Instance instance) => instance.Task.Atoms.Length;

    public sealed override void Run(Incumbent incumbent, SolverPool solvers, IEvidenceWriter? log = null) =>
        RaiseBound((TaskIncumbent)incumbent, solvers, briefly: false);

    /// <summary>
    /// If only briefly, it gives up after a fixed amount of work, which is the same on every machine.
    /// </summary>
    public abstract void RaiseBound(TaskIncumbent incumbent, SolverPool solvers, bool briefly);
}
