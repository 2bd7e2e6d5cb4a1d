using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>The clauses of the ground encoding, a method for each axiom.</summary>
internal sealed class GroundUnrolling : ITaskUnrolling
{
    /// <summary>A step's own variables: by action, whether it is the one taken.</summary>
    private sealed record Step(GroundState Now, GroundState Next, Literal[] Taken);

    private readonly GroundTask task;
    private readonly GroundAction[] actions;
    private readonly Invariants invariants;
    private readonly IClauseSink clauses;
    private readonly CommutingActions order;
    private readonly CostSum cost;
    private readonly List<GroundState> states;
    private readonly List<Step> steps = [];

    public GroundUnrolling(GroundTask task, Invariants invariants, IClauseSink clauses)
    {
        (this.task, this.invariants, this.clauses) = (task, invariants, clauses);
        actions = [.. task.Actions.Where(action => invariants.FindConflict(action.Precondition) is null)];
        order = new CommutingActions(task, actions, clauses);
        cost = new CostSum(actions, task.LeastCost, clauses);
        states = [new GroundState(task.Atoms.Length, clauses)];
        AddInitialState(states[0]);
    }

    public long? MostCost { get; set; }

    public void AddStep(Literal idle)
    {
        var step = new Step(
            states[^1],
            new GroundState(task.Atoms.Length, clauses),
            Array.ConvertAll(actions, _ => clauses.NewVariable())
        );
        AddOneAction(step, idle);
        AddPreconditions(step);
        AddFrameAxioms(step, causes: AddEffects(step));
        AddDerivedAtoms(step.Next);
        AddInvariants(step.Next);
        clauses.Begin("one order", "Two actions in a row that commute come in one order only.", Axiom.AllButLast);
        if (steps.Count > 0)
            order.AddOneOrder(steps[^1].Taken, step.Taken);
        cost.NoteStep(step.Taken, idle);
        steps.Add(step);
        states.Add(step.Next);
    }

    public void AddGoal(Literal wanted)
    {
        clauses.Begin("goal", "The goal holds in the last state.", premises: 1);
        states[^1].AddImplication(wanted, task.Goal);
        clauses.Begin("cost", "The costs of the steps add up to no more than the limit.");
        if (MostCost is { } most)
            cost.AddLimit(wanted, most);
    }

    public List<GroundAction> ReadPlan(Func<Literal, bool> isTrue) =>
        [.. steps.SelectMany(step => actions.Where((_, action) => isTrue(step.Taken[action])))];

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        [
            .. states.SelectMany(
                (state, time) => task.Atoms.Select((fact, atom) => (state[atom], $"{task.Lifted.Spell(fact)}@{time}"))
            ),
            .. steps.SelectMany(
                (step, time) => step.Taken.Zip(actions.Select(action => $"do{task.Lifted.Spell(action.Call)}@{time}"))
            ),
        ];

    private void AddInitialState(GroundState state)
    {
        clauses.Begin("initial state", "The atoms of the initial state are true, and all others false.");
        ulong[] initial = task.InitialState();
        for (int atom = 0; atom < task.Atoms.Length; atom++)
            clauses.Add(state[atom].Is(AtomLiteral.Of(atom, isPositive: true).HoldsIn(initial)));
    }

    private void AddOneAction(Step step, Literal idle)
    {
        clauses.Begin("one action", "Exactly one action is taken, unless the step is idle.");
        clauses.AddExactlyOne([.. step.Taken, idle]);
    }

    private void AddPreconditions(Step step)
    {
        clauses.Begin("preconditions", "An action's precondition holds before it.", premises: 1);
        foreach (var (taken, action) in step.Taken.Zip(actions))
            step.Now.AddImplication(taken, action.Precondition);
    }

    /// <summary>Returns, by literal, all that can cause it.</summary>
    private ILookup<AtomLiteral, Literal> AddEffects(Step step)
    {
        clauses.Begin("effects", "An effect that takes place holds afterwards.", Axiom.AllButLast);
        List<(AtomLiteral Effect, Literal Cause)> causes = [];
        foreach (var (taken, action) in step.Taken.Zip(actions))
        {
            foreach (var (condition, literal) in action.Effects)
            {
                var cause = condition == GroundCondition.True ? taken : Both(taken, step.Now.Define(condition));
                clauses.Add(!cause, step.Next[literal]);
                causes.Add((literal, cause));
            }
        }
        return causes.ToLookup(each => each.Effect, each => each.Cause);
    }

    private void AddFrameAxioms(Step step, ILookup<AtomLiteral, Literal> causes)
    {
        clauses.Begin("frame axioms", "An atom changes only if some effect says so.", premises: 2);
        for (var literal = new AtomLiteral(0); literal.Atom < task.Atoms.Length; literal = new(literal.Code + 1))
        {
            if (!task.IsDerived(literal.Atom))
                clauses.Add([step.Now[literal], !step.Next[literal], .. causes[literal]]);
        }
    }

    private void AddDerivedAtoms(GroundState state)
    {
        clauses.Begin("derived atoms", "A derived atom is true exactly when its body is.", premises: 1);
        foreach (var (atom, body) in task.Axioms)
            state.AddDefinition(state[atom], body);
    }

    /// <summary>
    /// These follow from the other clauses, but a solver would have to learn them anew at every step.
    /// </summary>
    private void AddInvariants(GroundState state)
    {
        clauses.Begin("mutexes", "Of each group of literals, no two are ever true together.");
        foreach (var literal in invariants.NeverTrue)
            clauses.Add(!state[literal]);
        foreach (var (literals, isExhaustive) in invariants.Groups)
        {
            var variables = Array.ConvertAll(literals, literal => state[literal]);
            clauses.AddAtMostOne(variables);
            if (isExhaustive)
                clauses.Add(variables);
        }
    }

    private Literal Both(Literal first, Literal second)
    {
        var both = clauses.NewVariable();
        clauses.Add(!both, first);
        clauses.Add(!both, second);
        clauses.Add(both, !first, !second);
        return both;
    }
}
