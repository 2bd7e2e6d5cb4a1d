using System.Runtime.InteropServices;
using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>The variables of one step.</summary>
/// <param name="Now">The state before it.</param>
/// <param name="Next">The state after it.</param>
/// <param name="Taken">By action, whether it is taken.</param>
/// <param name="Causes">By the effect's number in the <see cref="ActionTable"/>, whether it takes place.</param>
internal sealed record Step(GroundState Now, GroundState Next, Literal[] Taken, Literal[] Causes);

/// <summary>
/// The clauses that all unrollings of a ground task share, a method for each axiom. They differ only in which actions
/// may share a step.
/// </summary>
internal abstract class TaskUnrolling : IUnrolling
{
    private readonly GroundTask task;
    private readonly Invariants invariants;
    private readonly IClauseSink clauses;
    private readonly List<GroundState> states;
    private readonly List<Step> steps = [];
    private readonly List<Literal> clause = [];

    protected TaskUnrolling(Instance instance, IClauseSink clauses)
    {
        (task, invariants, this.clauses) = (instance.Task, instance.Invariants, clauses);
        Table = new([.. task.EachAction.Where(action => invariants.FindConflict(action.Precondition) is null)], task);
        states = [new GroundState(task.Atoms.Length, clauses)];
        AddInitialState(states[0]);
        clauses.Name(() => Names(Symbols.ByNumber));
    }

    public ActionTable Table { get; }

    public IReadOnlyList<GroundState> States => states;

    public IReadOnlyList<Step> Steps => steps;

    public virtual bool AllowsEmptySteps => false;

    protected virtual MutexGroup[] Mutexes => invariants.Groups;

    public abstract void AddStep(Literal idle);

    public virtual void AddGoal(Literal wanted)
    {
        clauses.Begin("goal", "The goal holds in the last state.", premises: 1);
        states[^1].AddImplication(wanted, task.Goal);
    }

    /// <summary>The actions that a model takes, step by step.</summary>
    public virtual List<GroundAction[]> ReadSteps(Func<Literal, bool> isTrue) =>
        steps.ConvertAll(step => Table.Actions.Where((_, action) => isTrue(step.Taken[action])).ToArray());

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        [
            .. states.SelectMany(
                (state, time) => task.Atoms.Select((fact, atom) => (state[atom], $"{task.Lifted.Spell(fact)}@{time}"))
            ),
            .. steps.SelectMany(
                (step, time) =>
                    step.Taken.Zip(Table.Actions.Select(action => $"do{task.Lifted.Spell(action.Call)}@{time}"))
            ),
        ];

    protected Step NewStep()
    {
        states.Add(new GroundState(task.Atoms.Length, clauses));
        var taken = Array.ConvertAll(Table.Actions, _ => clauses.NewVariable());
        steps.Add(new Step(states[^2], states[^1], taken, new Literal[Table.Effects.Length]));
        return steps[^1];
    }

    /// <summary>What the actions that are taken need and do.</summary>
    protected void AddTransition(Step step)
    {
        AddPreconditions(step);
        AddEffects(step);
        AddFrameAxioms(step);
        AddDerivedAtoms(step.Next);
        AddInvariants(step.Next);
    }

    private void AddInitialState(GroundState state)
    {
        clauses.Begin("initial state", "The atoms of the initial state are true, and all others false.");
        ulong[] initial = task.InitialState();
        for (int atom = 0; atom < task.Atoms.Length; atom++)
            clauses.Add(state[atom].Is(AtomLiteral.Of(atom, isPositive: true).HoldsIn(initial)));
    }

    private void AddPreconditions(Step step)
    {
        clauses.Begin("preconditions", "An action's precondition holds before it.", premises: 1);
        for (int action = 0; action < step.Taken.Length; action++)
            step.Now.AddImplication(step.Taken[action], Table.Actions[action].Precondition);
    }

    private void AddEffects(Step step)
    {
        clauses.Begin("effects", "An effect that takes place holds afterwards.", Axiom.AllButLast);
        for (int effect = 0; effect < step.Causes.Length; effect++)
        {
            var (action, (condition, literal)) = Table.Effects[effect];
            var taken = step.Taken[action];
            step.Causes[effect] = condition == GroundCondition.True ? taken : Both(taken, step.Now.Define(condition));
            clauses.Add(!step.Causes[effect], step.Next[literal]);
        }
    }

    private void AddFrameAxioms(Step step)
    {
        clauses.Begin("frame axioms", "An atom changes only if some effect says so.", premises: 2);
        for (var literal = new AtomLiteral(0); literal.Atom < task.Atoms.Length; literal = new(literal.Code + 1))
        {
            if (task.IsDerived(literal.Atom))
                continue;
            clause.Clear();
            clause.AddRange(step.Now[literal], !step.Next[literal]);
            foreach (int effect in Table.AchieversOf(literal))
                clause.Add(step.Causes[effect]);
            clauses.Add(CollectionsMarshal.AsSpan(clause));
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
        foreach (var (literals, isExhaustive) in Mutexes)
        {
            if (literals is [var first, var second] && !isExhaustive)
            {
                clauses.Add(!state[first], !state[second]);
                continue;
            }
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
