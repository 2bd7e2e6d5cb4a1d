using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl.Grounding;

/// <summary>
/// Finds the facts and the instances of schemas that are reachable when deletions are ignored, which include all that
/// any plan can reach. Each round looks only for instances that need a fact of the round before (semi-naive
/// evaluation).
/// </summary>
internal sealed class Reachability
{
    /// <summary>When a fact matches the atom, the query finds the instances that it may have made possible.</summary>
    private sealed record Trigger(Schema Schema, Atom Atom, Variable[] Binds, Query Rest);

    private readonly GroundingLimit limit;
    private readonly HashSet<int> read;
    private readonly Dictionary<Schema, Dictionary<Fact, bool>> instances = new(ReferenceEqualityComparer.Instance);

    /// <summary>Instances whose precondition, or the condition of one of whose effects, may come true later.</summary>
    private readonly List<ActionCall> pending = [];

    public Reachability(PlanningTask task, GroundingLimit limit, bool keepsContested)
    {
        var effects = task.Domain.Actions.SelectMany(action => action.Effects, (_, effect) => effect.Atom);
        var deleted = effects.Where(atom => keepsContested && !atom.IsPositive).Select(atom => atom.Predicate);
        read = [.. task.PredicatesRead, .. deleted];
        (this.limit, Facts) = (limit, new FactSet(task.Init.Keys));
        Evaluator = new RelaxedEvaluator(task, Facts, limit.Work);
        List<Schema> schemas =
        [
            .. task.Domain.Actions,
            .. task.Domain.Strata.SelectMany(axioms => axioms).Where(axiom => IsRead(axiom.Effects[0])),
        ];
        foreach (var schema in schemas)
        {
            instances[limit.Current = schema] = [];
            Instantiate(schema, new Query(schema.Parameters, LiteralsOf(schema)), schema.Bind([]));
        }

        var triggers = schemas.SelectMany(TriggersOf).ToLookup(trigger => trigger.Atom.Predicate);
        while (FirePending() is [_, ..] news)
        {
            foreach (var fact in news)
            {
                foreach (var (schema, atom, binds, rest) in triggers[fact.Predicate])
                {
                    int[] binding = (limit.Current = schema).Bind([]);
                    if (Evaluator.Unify(atom, fact, binds, binding))
                        Instantiate(schema, rest, binding);
                }
            }
        }
    }

    public FactSet Facts { get; }

    public int InstanceCount => instances.Values.Sum(each => each.Count);

    /// <summary>What it calls false is false in every reachable state.</summary>
    public Evaluator Evaluator { get; }

    /// <summary>Null if it takes more than so many steps of matching.</summary>
    public static Reachability? Within(PlanningTask task, int steps, CancellationToken cancellation)
    {
        try
        {
            return new(task, new GroundingLimit(task, cancellation, steps), keepsContested: false);
        }
        catch (Exception tooLarge) when (tooLarge is WorkLimitException or InputException)
        {
            return null;
        }
    }

    /// <summary>In the order of their arguments.</summary>
    public IEnumerable<ActionCall> CallsOf(Schema schema) =>
        instances
            .GetValueOrDefault(schema, [])
            .Where(instance => instance.Value)
            .Select(instance => instance.Key)
            .Sorted(limit.Cancellation)
            .Select(key => new ActionCall(schema, [.. key.Arguments]));

    public bool IsRead(Effect effect) => read.Contains(effect.Atom.Predicate);

    private static Condition[] LiteralsOf(Schema schema) =>
        [.. schema.Conjuncts.Where(part => part is Atom or Equality)];

    private static IEnumerable<Trigger> TriggersOf(Schema schema) =>
        from literals in new[] { LiteralsOf(schema) }
        from atom in literals.OfType<Atom>()
        where atom.IsPositive
        let binds = Array.FindAll(schema.Parameters, each => atom.Terms.Contains(new Term(true, each.Slot)))
        select new Trigger(schema, atom, binds, new Query([.. schema.Parameters.Except(binds)], literals));

    private void Instantiate(Schema schema, Query query, int[] binding) =>
        Evaluator.ForEach(query, binding, () =>
        {
            int[] arguments = binding[..schema.Parameters.Length];
            if (!instances[schema].TryAdd(new Fact(0, arguments), false))
                return;
            limit.CountInstance();
            pending.Add(new ActionCall(schema, arguments));
        });

    /// <summary>Returns the facts that are new.</summary>
    private List<Fact> FirePending()
    {
        HashSet<Fact> added = [];
        pending.RemoveAll(call => Fire(call, added));
        return [.. added.Checking(limit.Cancellation).Where(Facts.Add)];
    }

    /// <summary>Returns whether the instance has given all that it ever will.</summary>
    private bool Fire(ActionCall call, HashSet<Fact> added)
    {
        int[] binding = (limit.Current = call.Schema).Bind(call.Arguments);
        limit.Work.Spend();
        if (!Evaluator.AllHold(call.Schema.Conjuncts, binding))
            return false;
        instances[call.Schema][new Fact(0, call.Arguments)] = true;

        bool isDone = true;
        foreach (var (when, atom) in call.Schema.Effects.Where(effect => effect.Atom.IsPositive && IsRead(effect)))
        {
            isDone &= when.Conjuncts is [];
            Evaluator.ForEach(when, binding, () =>
            {
                var fact = atom.Ground(binding);
                if (!Facts.Contains(fact) && added.Add(fact) && when.Variables is not [])
                    limit.CountInstance();
            });
        }
        return isDone;
    }

    /// <summary>Takes every negation to be possible, unless it is that of a static fact.</summary>
    private sealed class RelaxedEvaluator(PlanningTask task, FactSet facts, WorkLimit work)
        : Evaluator(task.Objects, facts, work)
    {
        public override bool Holds(Condition condition, int[] binding) =>
            condition is Exists { IsPositive: false }
            || (condition is Atom { IsPositive: false } atom && !task.Domain.IsStatic(atom.Predicate))
            || base.Holds(condition, binding);
    }
}
