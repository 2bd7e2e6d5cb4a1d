namespace BlocksPlanner.Recognition;

/// <summary>
/// A task without the predicates that neither the goal nor any condition reads. Such bookkeeping cannot change which
/// sequences of actions are plans, so recognition leaves it out.
/// </summary>
/// <param name="task">The whole.</param>
/// <param name="domain">Its domain, with the predicates that this task reads.</param>
internal sealed class ReadPart(PlanningTask task, ReadDomain domain)
{
    public ReadPart(PlanningTask task)
        : this(task, new ReadDomain(task.Domain, task.PredicatesRead)) { }

    public PlanningTask Task => task;

    public ReadDomain Domain => domain;

    public IReadOnlySet<int> Predicates => domain.Predicates;

    public Schema[] Actions => domain.Actions;

    /// <summary>The initial facts of the predicates that change.</summary>
    public HashSet<Fact> Fluents => field ??= new(task.InitWhere(IsFluent));

    /// <summary>The other initial facts that actions or axioms read.</summary>
    public Fact[] Statics => field ??= domain.Statics.Count == 0 ? [] : task.InitWhere(domain.Statics.Contains);

    public bool IsFluent(int predicate) => domain.IsFluent(predicate);
}
