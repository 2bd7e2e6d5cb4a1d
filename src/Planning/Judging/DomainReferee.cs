using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// Plays a plan by executing a PDDL domain. Where that is the blocks world, the plan may be in moves, and a fact that
/// fails is explained in terms of blocks.
/// </summary>
internal sealed class DomainReferee : IReferee
{
    private readonly PlanningTask task;
    private readonly BlocksTask? blocks;
    private readonly PlanReadings readings;
    private readonly (PlaceNames Names, MoveTranslator Translator)? moves;
    private readonly CancellationToken cancellation;
    private int actionCount;

    public DomainReferee(PlanningTask task, BlocksTask? blocks, CancellationToken cancellation)
    {
        var execution = new Execution(task, this.cancellation = cancellation);
        (this.task, this.blocks, readings) = (task, blocks, new PlanReadings(task, execution));
        moves = blocks is null ? null : (new PlaceNames(blocks.Whole), new MoveTranslator(blocks, execution));
    }

    public int Length => actionCount + (moves?.Translator.Taken.Count ?? 0);

    public decimal? Cost => task.HasMetric ? readings.Best.Cost.Value : null;

    public PlanReadings Readings => readings;

    public PlanningTask Task => task;

    public bool HasBlocks => blocks is not null;

    public bool KeepsTrace
    {
        init => readings.Best.History = value ? [] : null;
    }

    public int TraceLength => Length;

    private IEnumerable<string> ActionNames => task.Domain.Actions.Select(action => action.Spelling).Distinct();

    public bool Knows(string name) =>
        moves?.Names.Knows(name) == true || task.ObjectNumbers.ContainsKey(name.ToLowerInvariant());

    public bool KnowsAction(string name) => task.Domain.ActionsByName.Contains(name.ToLowerInvariant());

    public PlanFault? Try(PlanStep step) =>
        step is not MoveStep move ? TryAction((ActionStep)step)
        : moves is var (names, translator)
            ? names.Resolve(move, translator.SupportOf, translator.TopOf, out var resolved) ?? translator.Try(resolved)
        : new($"this task takes its domain's own actions: {Words.List(ActionNames.Select(Words.Quote))}");

    public IEnumerable<string> UnmetGoals() => Explain([.. readings.Best.UnmetGoals()]);

    /// <summary>An action with its parameters. A plan in moves cannot go on with one.</summary>
    public string? ExampleStep(bool asAction) =>
        task.Domain.Actions is [var action, ..] && Length == actionCount
            ? $"({string.Join(' ', [action.Spelling, .. action.Parameters[..action.Arity].Select(each => each.Name)])})"
            : null;

    /// <summary>It takes the actions again, as the verdict does without the predicates that nothing reads.</summary>
    public IEnumerable<ActionEffects> Trace()
    {
        var execution = new Execution(task.ReadingAll(), cancellation);
        foreach (var call in readings.Best.History?.Reverse() ?? [])
        {
            var change = execution.EffectsOf(call);
            execution.Take(call, change);
            yield return new(
                task.Mention(call),
                change.Deleted.ConvertAll(task.Spell),
                change.Added.ConvertAll(task.Spell)
            );
        }
    }

    /// <summary>The actions that a step fits by its name and its types, or why there are none.</summary>
    public PlanFault? Resolve(ActionStep step, out Schema[] actions, out int[] arguments)
    {
        var named = task.Domain.ActionsByName[step.Name.ToLowerInvariant()];
        actions = [.. named.Where(action => action.Arity == step.Arguments.Length)];
        arguments = new int[step.Arguments.Length];
        if (!named.Any())
            return new($"the domain has no action {Words.Quote(step.Name)}"
                + Spelling.Suggest(step.Name, ActionNames));
        if (actions is [])
            return new($"{Words.Quote(step.Name)} takes "
                + Words.List(named.Select(action => Words.Count(action.Arity, "argument")).Distinct(), "or")
                + $", not {step.Arguments.Length}");

        foreach (var (slot, name) in step.Arguments.Index())
        {
            if (!task.ObjectNumbers.TryGetValue(name.ToLowerInvariant(), out int argument))
                return new($"the problem has no object {Words.Quote(name)}"
                    + Spelling.Suggest(name, task.Objects.All.Select(each => each.Spelling)));
            var fitting = Array.FindAll(actions, action => task.Objects.Fits(argument, action.Parameters[slot]));
            if (fitting is [])
                return new($"{Words.Quote(task.Objects[argument].Spelling)} is not of type "
                    + Words.List(actions.SelectMany(action => action.Parameters[slot].Types).Distinct(), "or"));
            (arguments[slot], actions) = (argument, fitting);
        }
        return null;
    }

    private PlanFault? TryAction(ActionStep step)
    {
        if (Resolve(step, out var actions, out int[] arguments) is { } unknown)
            return unknown;
        actionCount++;
        var failure = step.Call is { } settled ? readings.Best.Try(settled) : readings.Try(actions, arguments);
        return failure is null ? null : new(Explain([failure]).Single());
    }

    private IEnumerable<string> Explain(List<Failure> failures)
    {
        var explain = failures is [] ? null : blocks?.ExplainerFor(readings.Best.State);
        return failures.Select(failure =>
            failure.Fact is { } fact && explain?.Invoke(fact) is { } truth
                ? $"{failure.Description}: {truth}"
                : failure.Description
        );
    }
}
