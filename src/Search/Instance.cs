using BlocksPlanner.Pddl;
using BlocksPlanner.Search.Mutexes;
using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search;

/// <summary>
/// A problem as one search sees it: as blocks, or as a ground task, with what follows from each. Nothing is worked out
/// before it is asked for, and only a problem that is the blocks world may be asked for its blocks.
/// </summary>
internal sealed class Instance(Func<Problem> blocks, Func<PlanningTask> task, CancellationToken cancellation)
{
    private GroundTask? ground;

    public Instance(Problem problem, CancellationToken cancellation)
        : this(() => problem, () => throw new InvalidOperationException("It has no domain."), cancellation) { }

    public Instance(PlanningTask task, CancellationToken cancellation)
        : this(() => throw new InvalidOperationException("It has no blocks."), () => task, cancellation) { }

    /// <summary>Ends any work on it with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation => cancellation.Polled();

    /// <summary>The bytes that a formula for it may take.</summary>
    public long Memory { get; init; } = long.MaxValue;

    /// <summary>Whether its plans are to be in parallel steps.</summary>
    public bool HasSteps { get; init; }

    /// <summary>
    /// Whether its actions are whole moves, of which those of one step may share no block, in any encoding.
    /// </summary>
    public bool HasStepsOfMoves { get; init; }

    public Problem Problem => field ??= blocks();

    /// <summary>Needs a goal without conflicts.</summary>
    public Destinations Destinations => field ??= new Destinations(Problem);

    /// <summary>Needs a goal without conflicts.</summary>
    public LimitedTable Table => field ??= new LimitedTable(Problem);

    /// <summary>
    /// A limit on the stacks is harmless if no plan for an unlimited table could overfill it: each mover adds at most
    /// one stack. Needs a goal without conflicts.
    /// </summary>
    public TableKind TableKind =>
        Problem.Places is not null || Problem.CeilingOf(0) < Problem.Count ? TableKind.Any
        : Problem.MaxStacks < Problem.Initial.Stacks.Count + Destinations.Movers.Count(StartsOnBlock)
            ? TableKind.FewStacks
        : TableKind.Unlimited;

    public PlanningTask Lifted => field ??= task();

    /// <exception cref="InputException">It is too large to ground.</exception>
    public GroundTask Task => ground ??= Grounder.Ground(Lifted, cancellation, keepsContested: HasSteps);

    public bool IsGrounded => ground is not null;

    public Invariants Invariants => field ??= new Invariants(Task, cancellation);

    public SuccessorGenerator Successors => field ??= new(Task);

    /// <summary>It counts actions, whatever they cost.</summary>
    public RelaxedPlanHeuristic Heuristic => field ??= new(Task);

    /// <summary>
    /// Why the blocks have no plan; or null, nearly always because they have one. It takes no search.
    /// </summary>
    public Impossibility? FindImpossibility() =>
        GoalConflicts.Find(Problem) ?? (Problem.HasLimitedTable ? Table.Impossibility : null);

    private bool StartsOnBlock(int block) => !Problem.Initial.SupportOf(block).IsTable;
}
