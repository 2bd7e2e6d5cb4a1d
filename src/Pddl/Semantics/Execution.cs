using System.Collections.Immutable;

namespace BlocksPlanner.Pddl.Semantics;

/// <summary>What an action does to a state. Where it both adds and deletes a fact, the add wins.</summary>
internal sealed record Change(List<Fact> Deleted, List<Fact> Added);

/// <summary>A part of a precondition or goal that does not hold; and its fact, if it is about just one.</summary>
internal sealed record Failure(string Description, Fact? Fact = null);

/// <summary>
/// Takes actions just as the domain says, without grounding. Every plan passes through here before anyone sees it.
/// Invariant: the state holds the static facts too, and exactly the derived facts that follow from the others, unless
/// those are unfolded on demand. Predicates that nothing reads are not kept up.
/// </summary>
internal sealed class Execution
{
    private const int LongestText = 200;

    private readonly PlanningTask task;
    private readonly FactSet state;
    private readonly WorkLimit work;
    private readonly Evaluator evaluator;
    private readonly List<Fact> derived = [];

    public Execution(PlanningTask task, FactSet facts, WorkLimit work)
    {
        (this.task, this.work, state, Cost) = (task, work, facts, task.InitialCost);
        evaluator = UnfoldingEvaluator.Suits(task)
            ? new UnfoldingEvaluator(task, state, work)
            : new Evaluator(task.Objects, state, work);
        Derive();
    }

    public Execution(PlanningTask task, CancellationToken cancellation)
        : this(task, WorkLimit.None(cancellation)) { }

    public Execution(PlanningTask task, WorkLimit work)
        : this(task, new FactSet(task.ChangingInit, task), work) { }

    /// <summary>The true facts that actions can change, and perhaps others.</summary>
    public FactTable State => state.All;

    /// <summary>Of the actions taken so far.</summary>
    public Cost Cost { get; private set; }

    /// <summary>The actions taken since it was set, the last on top. While it is null, none are kept.</summary>
    public ImmutableStack<ActionCall>? History { get; set; }

    /// <summary>Why the actions are not a plan for the task, or null if they are.</summary>
    public static Failure? FindFailure(PlanningTask task, IEnumerable<ActionCall> plan, CancellationToken cancellation)
    {
        var execution = new Execution(task, cancellation);
        foreach (var call in plan)
        {
            if (execution.Try(call) is { } failure)
                return failure with { Description = $"{task.Spell(call)}: {failure.Description}" };
        }
        return execution.UnmetGoals().FirstOrDefault();
    }

    public bool IsApplicable(ActionCall call) => evaluator.AllHold(call.Schema.Conjuncts, BindingOf(call));

    public List<ActionCall> ApplicableCalls(Schema schema) => Calls(schema, schema.Applicable, []);

    /// <summary>Those with the arguments that a step names.</summary>
    public List<ActionCall> ApplicableCalls(Schema schema, int[] named) => Calls(schema, schema.Completions, named);

    /// <summary>Another execution that goes on from here.</summary>
    public Execution Fork() =>
        new(task, state.With(state.All.Except(derived)), work) { Cost = Cost, History = History };

    /// <summary>Another execution, which has taken an applicable action.</summary>
    public Execution After(ActionCall call)
    {
        var next = Fork();
        next.Take(call, next.ChangeOf(call));
        return next;
    }

    public Change ChangeOf(ActionCall call) => ChangeOf(call, new Change([], []));

    /// <summary>The same, written over an earlier change, so that a long plan leaves little garbage.</summary>
    public Change ChangeOf(ActionCall call, Change change)
    {
        change.Deleted.Clear();
        change.Added.Clear();
        int[] binding = BindingOf(call);
        foreach (var effect in call.Schema.Effects)
        {
            if (!task.PredicatesRead.Contains(effect.Atom.Predicate))
                continue;
            var facts = effect.Atom.IsPositive ? change.Added : change.Deleted;
            if (effect.IsUnconditional)
                facts.Add(effect.Atom.Ground(binding));
            else
                Collect(effect, binding, facts);
        }
        return change;
    }

    /// <summary>The same without deletions that change nothing.</summary>
    public Change NetChangeOf(ActionCall call)
    {
        var change = ChangeOf(call);
        change.Deleted.RemoveAll(fact => !state.Contains(fact) || change.Added.Contains(fact));
        return change;
    }

    /// <summary>The effects that take place, each once: without a deletion that an addition overrides.</summary>
    public Change EffectsOf(ActionCall call)
    {
        var (deleted, added) = ChangeOf(call);
        return new([.. deleted.Except(added)], [.. added.Distinct()]);
    }

    /// <summary>Needs a fact that is not derived.</summary>
    public bool IsTrue(Fact fact) => state.Contains(fact);

    /// <summary>Why an action cannot be taken, or null.</summary>
    public Failure? FindFailure(ActionCall call) =>
        !IsApplicable(call) ? Failures(call).First()
        : task.CostOf(call) is null ? new("its cost needs a value that the problem does not give")
        : null;

    /// <summary>Takes an action, or says why it cannot be taken and changes nothing.</summary>
    public Failure? Try(ActionCall call)
    {
        if (FindFailure(call) is { } failure)
            return failure;
        Take(call, ChangeOf(call));
        return null;
    }

    /// <summary>Needs an applicable action, and its change in this state.</summary>
    public void Take(ActionCall call, Change change)
    {
        work.Spend();
        foreach (var fact in change.Deleted)
            state.Remove(fact);
        foreach (var fact in change.Added)
            state.Add(fact);
        Cost += task.CostOf(call) ?? 0;
        History = History?.Push(call);
        Derive();
    }

    /// <summary>Makes true facts false and false ones true. A second call takes that back.</summary>
    public void Flip(IEnumerable<Fact> facts)
    {
        foreach (var fact in facts.Where(fact => !state.Add(fact)))
            state.Remove(fact);
        Derive();
    }

    public IEnumerable<Failure> UnmetGoals() => Failures(new ActionCall(task.Goal, []));

    /// <summary>Those that a query finds, which binds the parameters that are not bound already.</summary>
    public List<ActionCall> Calls(Schema schema, Query query, int[] bound, int most = int.MaxValue)
    {
        List<ActionCall> calls = [];
        int[] binding = schema.Bind(bound);
        evaluator.Find(query, binding, () =>
        {
            calls.Add(new(schema, binding[..schema.Parameters.Length]));
            return calls.Count >= most;
        });
        return calls;
    }

    /// <summary>Only quantifiers write into a binding. Without any, the arguments need no copy.</summary>
    private static int[] BindingOf(ActionCall call) =>
        call.Schema.SlotCount == call.Arguments.Length ? call.Arguments : call.Schema.Bind(call.Arguments);

    private void Collect(Effect effect, int[] binding, List<Fact> facts) =>
        evaluator.ForEach(effect.When, binding, () => facts.Add(effect.Atom.Ground(binding)));

    /// <summary>The least fixpoint of each stratum in turn.</summary>
    private void Derive()
    {
        if (evaluator is UnfoldingEvaluator || task.Domain.Strata is [])
            return;
        derived.ForEach(state.Remove);
        derived.Clear();
        foreach (var stratum in task.Domain.Strata)
        {
            for (int known = -1; known < derived.Count;)
            {
                known = derived.Count;
                foreach (var call in stratum.Where(IsRead).SelectMany(ApplicableCalls))
                    derived.AddRange(ChangeOf(call).Added.Where(state.Add));
            }
        }
    }

    private bool IsRead(Schema axiom) => task.PredicatesRead.Contains(axiom.Effects[0].Atom.Predicate);

    private IEnumerable<Failure> Failures(ActionCall call)
    {
        int[] binding = call.Schema.Bind(call.Arguments);
        return call
            .Schema.Preconditions.Where(part => !evaluator.Holds(part.Condition, binding))
            .Select(part => Describe(part, call.Schema, binding));
    }

    private Failure Describe(Requirement unmet, Schema schema, int[] binding)
    {
        if (unmet.Condition is Atom atom)
            return new Failure(
                $"{task.Spell(atom.Ground(binding))} is {(atom.IsPositive ? "false" : "true")}",
                atom.Ground(binding)
            );

        string text = unmet.Text.Substitute(word =>
            Array.Find(schema.Parameters, parameter => parameter.Name == word) is { } named ? NameOf(named) : null
        );
        // The search for a counterexample to "for all" stops with it in the binding.
        string witness = unmet.Condition is Exists { IsPositive: false, Query.Variables: [_, ..] variables }
            ? $" for {Words.List(variables.Select(variable => $"{variable.Name} = {NameOf(variable)}"))}"
            : "";
        return new Failure(Words.Printable($"{Words.Shorten(text, LongestText)} is false{witness}"));

        string NameOf(Variable variable) => task.Objects[binding[variable.Slot]].Spelling;
    }
}
