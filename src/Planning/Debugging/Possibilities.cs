using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Planning.Debugging;

/// <summary>
/// What may hold in some reachable state, for all that reachability and the mutexes know. Invariant: what it rules out
/// is false in every reachable state; or, if a literal is <see cref="Given"/>, in every one where that holds.
/// </summary>
internal sealed class Possibilities
{
    /// <summary>For matching conditions against these facts. It takes about a second.</summary>
    private const int MostSteps = 20_000_000;

    private readonly Dictionary<Fact, int> numbers;
    private readonly Invariants? invariants;

    /// <summary>Those of reachability alone.</summary>
    /// <exception cref="InputException">The task is too large to ground.</exception>
    public Possibilities(PlanningTask task, CancellationToken cancellation)
        : this(Grounder.GroundAll(task, cancellation), invariants: null, given: null) { }

    private Possibilities(GroundTask ground, Invariants? invariants, FactLiteral? given)
    {
        (Ground, this.invariants, Given) = (ground, invariants, given);
        numbers = ground.Atoms.Index().ToDictionary(each => each.Item, each => each.Index);
        Facts = new FactSet(ground.Atoms.Where(fact => MayHold(new(fact, IsPositive: true))), Task);
        Evaluator = new Optimist(this);
    }

    public GroundTask Ground { get; }

    public PlanningTask Task => Ground.Lifted;

    public FactLiteral? Given { get; }

    /// <summary>Those that may be true.</summary>
    public FactSet Facts { get; }

    /// <summary>It says whether a condition may hold, and throws once it has done too much work.</summary>
    public Evaluator Evaluator { get; }

    public Omissions Omissions => field ??= new(Task);

    public Possibilities WithMutexes =>
        field ??= invariants is null ? new(Ground, new Invariants(Ground, Ground.Cancellation), Given) : this;

    /// <summary>By action, the instances that may apply.</summary>
    public ILookup<Schema, ActionCall> ApplicableCalls =>
        field ??= Ground.EachAction.Where(action => invariants?.FindConflict(action.Precondition) is null)
            .Select(action => action.Call)
            .ToLookup<ActionCall, Schema>(call => call.Schema, ReferenceEqualityComparer.Instance);

    /// <summary>Two literals of a condition that are never true together; or none, if no such are known.</summary>
    public FactLiteral[] FindMutex(GroundCondition condition) =>
        invariants?.FindConflict(condition) is var (first, second) && first != second
            ? [Lift(first), Lift(second)]
            : [];

    public Possibilities Where(FactLiteral given) => new(Ground, invariants, given);

    public bool MayHold(FactLiteral literal) =>
        !numbers.TryGetValue(literal.Fact, out int atom)
            ? literal.HoldsAtStart(Task)
            : invariants?.IsNeverTrue(AtomLiteral.Of(atom, literal.IsPositive)) != true
                && (Given is not { } given || MayBothHold(literal, given));

    public bool MayHoldBefore(ActionCall call, FactLiteral literal) =>
        MayHold(literal)
        && call.Schema.Conjuncts.OfType<Atom>().All(atom => MayBothHold(literal, FactLiteral.Of(atom, call.Arguments)));

    public bool MayBothHold(FactLiteral one, FactLiteral other) =>
        one != !other
        && (invariants is null
            || !numbers.TryGetValue(one.Fact, out int first)
            || !numbers.TryGetValue(other.Fact, out int second)
            || invariants.MayBothHold(AtomLiteral.Of(first, one.IsPositive), AtomLiteral.Of(second, other.IsPositive)));

    private FactLiteral Lift(AtomLiteral literal) => new(Ground.Atoms[literal.Atom], literal.IsPositive);

    private sealed class Optimist(Possibilities known)
        : Evaluator(known.Task.Objects, known.Facts, new WorkLimit(MostSteps, known.Ground.Cancellation))
    {
        /// <summary>Where "for all" is ruled out, the counterexample stays in the binding.</summary>
        public override bool Holds(Condition condition, int[] binding) =>
            condition switch
            {
                Atom atom => known.MayHold(FactLiteral.Of(atom, binding)),
                Exists { IsPositive: false, Query: var query } => !Find(query, binding, () =>
                    !query.Conjuncts.Any(part => Holds(part.Negated(), binding))),
                _ => base.Holds(condition, binding),
            };
    }
}
