using BlocksPlanner.Answers.Steps;
using static BlocksPlanner.Planning.Judging.Parallel.IStepRule;

namespace BlocksPlanner.Planning.Judging.Parallel;

/// <summary>
/// A step of a PDDL task. All its actions apply in the state before it, no two have opposite effects, and none undoes
/// what another needs: any other in a ∀-step, or a later one in some order of an ∃-step.
/// </summary>
/// <param name="referee">Its task must keep up every predicate.</param>
/// <param name="ground">Tells which needs grounding shows to be void.</param>
/// <param name="semantics">Which kind of step.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class ActionStepRule(
    DomainReferee referee,
    GroundNeeds ground,
    StepSemantics semantics,
    CancellationToken cancellation
) : IStepRule
{
    private const int MostLinksShown = 4;

    private readonly PlanningTask task = referee.Task;
    private readonly Needs needs = new(referee.Task, cancellation);

    /// <summary>The only reading, as each action is settled before it is taken.</summary>
    private Execution State => referee.Readings.Best;

    public IEnumerable<PlanStep> Arrange(PlanStep[] actions)
    {
        var settled = new ActionCall?[actions.Length];
        foreach (var (at, action) in actions.Index())
        {
            if (action is not ActionStep step || referee.Resolve(step, out var schemas, out int[] named) is not null)
                return Blame(actions, at);
            var choices = schemas.SelectMany(schema => State.ApplicableCalls(schema, named))
                .Where(call => task.CostOf(call) is not null)
                .ToList();
            if (choices.Count > 1)
                return GiveUp(actions, at, TooManyChoices(step, choices.Count));
            settled[at] = choices is [var only] ? only : null;
        }
        var causes = (
            from each in settled.Index()
            where each.Item is not null
            from literal in EffectsOf(each.Item.GetValueOrDefault())
            select (Literal: literal, each.Index)
        ).ToLookup(each => each.Literal, each => each.Index);
        return Array.IndexOf(settled, null) is >= 0 and int stuck
            ? Blame(actions, stuck, ExplainInapplicable(actions, stuck, causes))
            : Order(actions, [.. settled.OfType<ActionCall>()], causes);
    }

    /// <summary>
    /// The rest of <see cref="Arrange"/>, for calls that all apply. <c>causes</c> lists the calls by effect.
    /// </summary>
    private IEnumerable<PlanStep> Order(PlanStep[] actions, ActionCall[] calls, ILookup<FactLiteral, int> causes)
    {
        var disablings = calls is [_] ? [] : FindDisablings(calls, causes);
        if (semantics == StepSemantics.Forall && disablings.FirstOrDefault() is { } any)
            return Blame(actions, any.Undoer, $"it {Describe(any, actions)}");
        if (causes.FirstOrDefault(same => causes.Contains(!same.Key)) is { Key: var effect } contested)
            return Blame(
                actions,
                contested.First(),
                $"it {Verb(effect)} {task.Spell(effect.Fact)}, "
                    + $"which {Mention(actions[causes[!effect].First()])} {Verb(!effect)}"
            );
        var graph = new DisablingGraph(actions.Length, disablings);
        if (graph.Order.Count == actions.Length)
            return graph.Order.Select(at => (ActionStep)actions[at] with { Call = calls[at] });
        var cycle = graph.FindCycle();
        string links = string.Join("; that one ", cycle.Take(MostLinksShown).Select(link => Describe(link, actions)));
        string rest = cycle.Count > MostLinksShown ? $"; and so on, round a cycle of {cycle.Count:N0} actions" : "";
        return Blame(actions, cycle[0].Undoer, $"in any order, one undoes what a later one needs: it {links}{rest}");
    }

    private static string Verb(FactLiteral effect) => effect.IsPositive ? "adds" : "deletes";

    private static string TooManyChoices(PlanStep step, int count) =>
        $"--steps cannot judge {Words.Quote(step.Text)}, which leaves {count:N0} choices. Give each action its own "
        + "name, and make its :vars parameters";

    private IEnumerable<FactLiteral> EffectsOf(ActionCall call)
    {
        var (deleted, added) = State.EffectsOf(call);
        return deleted.Select(fact => new FactLiteral(fact, false))
            .Concat(added.Select(fact => new FactLiteral(fact, true)));
    }

    /// <summary>Null where the referee's own reason says all.</summary>
    private string? ExplainInapplicable(PlanStep[] actions, int stuck, ILookup<FactLiteral, int> causes)
    {
        referee.Resolve((ActionStep)actions[stuck], out var schemas, out int[] named);
        if (actions is [_] || schemas is not [var schema] || schema.Arity < schema.Parameters.Length
            || State.FindFailure(new(schema, named)) is not { } failure)
            return null;
        string reason = $"at the start of the step, {failure.Description}";
        return failure.Fact is { } fact
            && new FactLiteral(fact, !State.IsTrue(fact)) is var wanted
            && causes.Contains(wanted)
            ? $"{reason}. {Mention(actions[causes[wanted].First()])} {Verb(wanted)} it, but only for a later step"
            : reason;
    }

    private IEnumerable<Disabling> FindDisablings(ActionCall[] calls, ILookup<FactLiteral, int> causes) =>
        from needer in Enumerable.Range(0, calls.Length).Checking(cancellation)
        from need in needs.Of(calls[needer])
        where State.IsTrue(need.Fact) == need.IsPositive
        from undoer in causes[!need]
        where undoer != needer && !ground.IsVoid(calls[needer], need)
        select new Disabling(undoer, needer, need);

    private string Describe(Disabling link, PlanStep[] actions) =>
        $"{Verb(!link.Need)} {task.Spell(link.Need.Fact)}, which {Mention(actions[link.Needer])} needs"
        + (link.Need.IsPositive ? "" : " to be false");
}
