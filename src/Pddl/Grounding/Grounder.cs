using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl.Grounding;

/// <summary>
/// Puts objects for variables in all that is reachable. Static facts, equalities and unreachable atoms become constants
/// and are folded away; a quantifier becomes a disjunction or a conjunction.
/// </summary>
internal sealed class Grounder
{
    private readonly PlanningTask task;
    private readonly GroundingLimit limit;
    private readonly Reachability reachable;
    private readonly Fact[] atoms;
    private readonly Dictionary<Fact, int> numbers;

    private Grounder(PlanningTask task, GroundingLimit limit, bool keepsContested)
    {
        (this.task, this.limit, reachable) = (task, limit, new Reachability(task, limit, keepsContested));
        atoms = reachable.Facts.All.Where(fact => !task.Domain.IsStatic(fact.Predicate)).Sorted(limit.Cancellation);
        numbers = atoms.Index().ToDictionary(each => each.Item, each => each.Index);
    }

    /// <param name="task">What to ground.</param>
    /// <param name="cancellation">Ends it, and any later pass over the ground task, with an exception.</param>
    /// <param name="keepsContested">
    /// Whether to keep an atom that nothing reads, if one action adds it and another deletes it. Those two may not share
    /// a step.
    /// </param>
    /// <exception cref="InputException">The task is too large.</exception>
    public static GroundTask Ground(PlanningTask task, CancellationToken cancellation, bool keepsContested = false) =>
        Ground(task, keepsContested, ground => Relevance.Prune(ground, keepsContested), cancellation);

    /// <summary>The same with the atoms and actions that the goal does not depend on.</summary>
    /// <exception cref="InputException">The task is too large.</exception>
    public static GroundTask GroundAll(PlanningTask task, CancellationToken cancellation) =>
        Ground(task, keepsContested: false, ground => ground, cancellation);

    private static GroundTask Ground(
        PlanningTask task,
        bool keepsContested,
        Func<GroundTask, GroundTask> prune,
        CancellationToken cancellation
    )
    {
        var limit = new GroundingLimit(task, cancellation);
        try
        {
            var grounder = new Grounder(task, limit, keepsContested);
            return AxiomOrder.Sort(prune(grounder.Ground())) with
            {
                UnreachableGoal = grounder.FindUnreachableGoal(),
            };
        }
        catch (WorkLimitException)
        {
            throw limit.TooMuchWork();
        }
    }

    private GroundTask Ground()
    {
        var calls = task
            .Domain.Actions.SelectMany(reachable.CallsOf)
            .Checking(limit.Cancellation)
            .Select(call => (Call: call, Cost: task.CostOf(call) ?? -1))
            .Where(each => each.Cost >= 0)
            .ToList();
        Cost[] costs = [.. calls.Select(each => each.Cost).Distinct()];
        var unit = CostUnit.Dividing(costs);
        var counts = costs.ToDictionary(cost => cost, unit.CountOf);
        var actions = calls
            .Select(each => GroundActionOf(each.Call, counts[each.Cost]))
            .Where(action => action.Precondition != GroundCondition.False);
        return new GroundTask(
            task,
            atoms,
            [.. actions],
            [.. task.Domain.Strata.Select(GroundAxiomsOf)],
            PreconditionOf(new ActionCall(task.Goal, [])),
            unit with { Origin = task.InitialCost },
            limit.Cancellation
        );
    }

    private string? FindUnreachableGoal() =>
        Array.Find(task.Goal.Preconditions, part => Ground(part.Condition, task.Goal.Bind([])) == GroundCondition.False)
            ?.Text.ToString();

    private GroundAction GroundActionOf(ActionCall call, Int128 cost)
    {
        var precondition = PreconditionOf(call);
        int[] binding = call.Schema.Bind(call.Arguments);
        List<GroundEffect> effects = [];
        foreach (var (when, atom) in call.Schema.Effects.Where(reachable.IsRead))
        {
            reachable.Evaluator.ForEach(when, binding, () =>
            {
                limit.CountLiteral();
                if (numbers.TryGetValue(atom.Ground(binding), out int number))
                    effects.Add(new(All(when.Conjuncts, binding), AtomLiteral.Of(number, atom.IsPositive)));
            });
        }
        return new GroundAction(call, precondition, LetAdditionsWin(effects), cost);
    }

    /// <summary>Leaves one effect for each literal, of which no two can contradict each other.</summary>
    private static GroundEffect[] LetAdditionsWin(List<GroundEffect> effects)
    {
        List<GroundEffect> merged = [];
        foreach (var (condition, literal) in effects.OrderBy(effect => effect.Literal.Code))
        {
            if (merged is [.., var last] && last.Literal == literal)
                merged[^1] = last with { Condition = GroundCondition.Or(last.Condition, condition) };
            else
                merged.Add(new GroundEffect(condition, literal));
        }
        for (int index = 1; index < merged.Count; index++)
        {
            var (addition, deletion) = (merged[index - 1], merged[index]);
            if (deletion.Literal == !addition.Literal)
                merged[index] = deletion with
                {
                    Condition = GroundCondition.And(deletion.Condition, addition.Condition.Negated()),
                };
        }
        return [.. merged.Where(effect => effect.Condition != GroundCondition.False)];
    }

    private GroundAxiom[] GroundAxiomsOf(Schema[] stratum) =>
        [
            .. from call in stratum.SelectMany(reachable.CallsOf)
            group PreconditionOf(call) by numbers[call.Schema.Effects[0].Atom.Ground(call.Arguments)] into bodies
            select new GroundAxiom(bodies.Key, GroundCondition.Or(bodies)),
        ];

    private GroundCondition PreconditionOf(ActionCall call) =>
        All((limit.Current = call.Schema).Conjuncts, call.Schema.Bind(call.Arguments));

    private GroundCondition All(Condition[] conditions, int[] binding) =>
        conditions is [] ? GroundCondition.True : GroundCondition.And(conditions.Select(part => Ground(part, binding)));

    private GroundCondition Ground(Condition condition, int[] binding)
    {
        limit.CountLiteral();
        switch (condition)
        {
            case Atom atom when numbers.TryGetValue(atom.Ground(binding), out int number):
                return GroundCondition.Of(AtomLiteral.Of(number, atom.IsPositive));
            case Junction { IsConjunction: true } all:
                return All(all.Operands, binding);
            case Junction any:
                return GroundCondition.Or(any.Operands.Select(part => Ground(part, binding)));
            case Exists(var query, var isPositive):
                List<GroundCondition> answers = [];
                reachable.Evaluator.ForEach(query, binding, () => answers.Add(All(query.Conjuncts, binding)));
                return isPositive ? GroundCondition.Or(answers) : GroundCondition.Or(answers).Negated();
            default:
                return reachable.Evaluator.Holds(condition, binding) ? GroundCondition.True : GroundCondition.False;
        }
    }
}
