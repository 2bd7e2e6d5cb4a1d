using System.Numerics;

namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// Lower bounds on what steps and further goals cost, in any state. They look at static preconditions alone, and are
/// infinite for what no action can do. It is for one thread.
/// </summary>
internal sealed class LeastCosts(Twist twist, WorkLimit work)
{
    private readonly PlanningTask task = twist.Reading.Task;
    private readonly Evaluator statics = twist.StaticsEvaluator(work);
    private readonly Dictionary<(int, BigInteger), Query> queries = [];
    private readonly Dictionary<(int, Support, Support), Cost> steps = [];

    /// <summary>Of one action. An end that is <see cref="Support.Anywhere"/> stands for any block.</summary>
    public Cost OfStep(int block, Support from, Support to) =>
        steps.TryGetValue((block, from, to), out Cost known)
            ? known
            : steps[(block, from, to)] = FindLeast(block, from, to);

    /// <summary>Of one action, or of a pick and a put.</summary>
    public Cost OfMove(int block, Support from, Support to) =>
        from.IsHand || to.IsHand
            ? OfStep(block, from, to)
            : Cost.Min(OfStep(block, from, to), OfStep(block, from, Support.Hand) + OfStep(block, Support.Hand, to));

    /// <summary>
    /// Of the goals that only actions which move no block can reach, where no action serves two. Those actions are
    /// extra to any that make steps.
    /// </summary>
    public List<(GoalLiteral Goal, Cost Cost)> OfFurtherGoals()
    {
        var open = twist.Literals.Where(each =>
            task.Domain.Fluents.Contains(each.Fact.Predicate) && task.Init.ContainsKey(each.Fact) != each.Value);
        var kinds = open.ToLookup(each => (each.Fact.Predicate, each.Value));
        var counted =
            kinds.Where(kind => task.Domain.Actions.Where(action => Serving(action, kind.Key).Any()).All(action =>
            !twist.Steps.Any(step => step.Action.Offset == action.Offset)
            && kinds.SelectMany(other => Serving(action, other.Key)).ToList() is [{ When.Variables: [] }]));
        return
        [
            .. from goal in counted.SelectMany(kind => kind)
               let cost = PartialCall.Achieving(task, goal).Select(call => Of(call)).Append(Cost.Infinite).Min()
               where cost < Cost.Infinite
               select (goal, cost),
        ];

        static IEnumerable<Effect> Serving(Schema action, (int, bool) kind) =>
            action.Effects.Where(effect => (effect.Atom.Predicate, effect.Atom.IsPositive) == kind);
    }

    /// <summary>A bound on some actions bounds a plan only if no other costs less than nothing.</summary>
    /// <exception cref="InputException">One may.</exception>
    public void RequireCostsInRange() => task.Domain.Actions.ForEach(action => Of(PartialCall.Of(task, action)));

    private static Support KindOf(Support end) => end.IsBlock ? Support.Anywhere : end;

    private static IEnumerable<Term> TermsOf(Amount? amount) =>
        amount switch
        {
            FunctionValue value => value.Terms,
            Arithmetic(_, var left, var right) => TermsOf(left).Concat(TermsOf(right)),
            _ => [],
        };

    private Cost FindLeast(int block, Support from, Support to) =>
        (
            from step in twist.Steps
            where step.From == KindOf(@from) && step.To == KindOf(to)
            select Of(
                PartialCall.Of(
                    task,
                    step.Action,
                    (step.Slots.Block, twist.ObjectOf(block)),
                    (step.Slots.From, twist.ObjectOf(@from)),
                    (step.Slots.To, twist.ObjectOf(to))
                )
            )
        ).Append(Cost.Infinite).Min();

    private Cost Of(PartialCall? partial)
    {
        if (partial is not { } call)
            return Cost.Infinite;
        if (!queries.TryGetValue(call.Shape, out var query))
            query = queries[call.Shape] = QueryFor(call);
        Cost least = Cost.Infinite;
        int[] binding = call.Action.Bind([.. call.Arguments.Select(each => Math.Max(each, 0))]);
        statics.ForEach(query, binding, () =>
            least = Cost.Min(least, task.CostOf(new(call.Action, binding)) ?? Cost.Infinite));
        return least;
    }

    /// <summary>Binds only what the cost depends on, and tests what is static and can then be told.</summary>
    private Query QueryFor(PartialCall call)
    {
        var priced = TermsOf(task.HasMetric ? call.Action.Cost : null).ToHashSet();
        var unbound = call.Unbound.ToLookup(variable => priced.Contains(new(IsVariable: true, variable.Slot)));
        Term[] ignored = [.. unbound[false].Select(variable => new Term(IsVariable: true, variable.Slot))];
        return new Query(
            [.. unbound[true]],
            Array.FindAll(call.Action.Conjuncts, part =>
                part.Atoms.All(atom => task.Domain.IsStatic(atom.Predicate)) && !part.FreeTerms.Any(ignored.Contains))
        );
    }
}
