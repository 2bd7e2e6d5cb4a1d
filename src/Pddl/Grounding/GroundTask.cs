namespace BlocksPlanner.Pddl.Grounding;

/// <summary>If the condition holds before the action, the literal holds after it.</summary>
internal readonly record struct GroundEffect(GroundCondition Condition, AtomLiteral Literal);

/// <summary>
/// Invariant: no two effects contradict each other, as a deletion's condition says "and it is not added".
/// </summary>
internal sealed record GroundAction(ActionCall Call, GroundCondition Precondition, GroundEffect[] Effects, Int128 Cost);

/// <summary>A derived atom is true exactly when its body can be shown from the state.</summary>
internal sealed record GroundAxiom(int Atom, GroundCondition Body);

/// <summary>
/// A task without variables or static facts. It has the same cheapest and shortest plans as the task that it is from.
/// </summary>
/// <param name="Lifted">That task.</param>
/// <param name="Atoms">By number.</param>
/// <param name="Actions">By schema, and then by arguments.</param>
/// <param name="Strata">The axioms. Unless they are recursive, each comes after those that it reads.</param>
/// <param name="Goal">What must hold at the end.</param>
/// <param name="CostUnit">Costs here are whole numbers of this, up to 10²⁸, so that no sum overflows.</param>
/// <param name="Cancellation">Ends a pass over it with an exception. In a large task, one pass takes seconds.</param>
internal sealed record GroundTask(
    PlanningTask Lifted,
    Fact[] Atoms,
    GroundAction[] Actions,
    GroundAxiom[][] Strata,
    GroundCondition Goal,
    CostUnit CostUnit,
    CancellationToken Cancellation
)
{
    /// <summary>Whether some derived atom depends on itself.</summary>
    public bool IsRecursive { get; init; }

    /// <summary>The text of a part of the goal that cannot hold even if no action ever deleted anything.</summary>
    public string? UnreachableGoal { get; init; }

    public Int128 LeastCost { get; } = Actions.Select(action => action.Cost).DefaultIfEmpty(1).Min();

    public Int128 GreatestCost { get; } = Actions.Select(action => action.Cost).DefaultIfEmpty(1).Max();

    /// <summary>The length of a state, which has a bit for each atom.</summary>
    public int StateWords => (Atoms.Length / 64) + 1;

    /// <summary>The actions, for a pass that can be cancelled.</summary>
    public IEnumerable<GroundAction> EachAction => Actions.Checking(Cancellation);

    public IEnumerable<GroundAxiom> Axioms => Strata.SelectMany(stratum => stratum).Checking(Cancellation);

    /// <summary>A new table of each derived atom's body.</summary>
    public Dictionary<int, GroundCondition> BodiesByAtom() => Axioms.ToDictionary(each => each.Atom, each => each.Body);

    public bool IsDerived(int atom) => Lifted.Domain.Derived.Contains(Atoms[atom].Predicate);

    public ulong[] InitialState() => StateWhere(Lifted.Init.ContainsKey);

    public ulong[] StateWhere(Func<Fact, bool> isTrue)
    {
        var state = new ulong[StateWords];
        foreach (var (atom, fact) in Atoms.Index())
            AtomLiteral.Of(atom, isTrue(fact)).SetIn(state);
        Derive(state);
        return state;
    }

    public void Apply(GroundAction action, ReadOnlySpan<ulong> state, Span<ulong> next)
    {
        state.CopyTo(next);
        foreach (var (condition, literal) in action.Effects)
        {
            if (condition.HoldsIn(state))
                literal.SetIn(next);
        }
        Derive(next);
    }

    /// <summary>Sets the derived atoms of a state from its others.</summary>
    public void Derive(Span<ulong> state)
    {
        foreach (var stratum in Strata)
        {
            foreach (var axiom in stratum)
                AtomLiteral.Of(axiom.Atom, isPositive: false).SetIn(state);
            while (DeriveOnce(stratum, state) && IsRecursive) { }
        }
    }

    private bool DeriveOnce(GroundAxiom[] axioms, Span<ulong> state)
    {
        Cancellation.Polled().ThrowIfCancellationRequested();
        bool foundMore = false;
        foreach (var (atom, body) in axioms)
        {
            var head = AtomLiteral.Of(atom, isPositive: true);
            if (head.HoldsIn(state) || !body.HoldsIn(state))
                continue;
            head.SetIn(state);
            foundMore = true;
        }
        return foundMore;
    }
}
