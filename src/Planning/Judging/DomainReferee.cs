using BlocksPlanner.Planning.Recognition;

namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// Plays a plan by executing a PDDL domain. Where that is the blocks world, the plan may be in moves, and a fact that
/// fails is explained in terms of blocks.
/// </summary>
internal sealed class DomainReferee : IReferee
{
    private readonly PlanningTask task;
    private readonly BlocksTask? blocks;
    private readonly Execution execution;
    private readonly (PlaceNames Names, MoveTranslator Translator)? moves;
    private int actionCount;

    public DomainReferee(ProblemFile problem, CancellationToken cancellation)
    {
        (task, blocks, execution) = (problem.Task, problem.Pddl, new Execution(problem.Task, cancellation));
        moves = blocks is null ? null : (new PlaceNames(blocks.Whole), new MoveTranslator(blocks, execution));
    }

    public int Length => actionCount + (moves?.Translator.Taken.Count ?? 0);

    public decimal? Cost => task.HasMetric ? execution.Cost : null;

    private IEnumerable<string> ActionNames => task.Domain.Actions.Values.Select(action => action.Spelling);

    public bool Knows(string name) =>
        moves?.Names.Knows(name) == true || task.ObjectNumbers.ContainsKey(name.ToLowerInvariant());

    public bool KnowsAction(string name) => task.Domain.Actions.ContainsKey(name.ToLowerInvariant());

    public PlanFault? Try(PlanStep step) =>
        step is not MoveStep move ? TryAction((ActionStep)step)
        : moves is var (names, translator)
            ? names.Resolve(move, translator.SupportOf, translator.TopOf, out var resolved) ?? translator.Try(resolved)
        : new($"this task takes its domain's own actions: {Words.List(ActionNames.Select(Words.Quote))}");

    public IEnumerable<string> UnmetGoals() => Explain([.. execution.UnmetGoals()]);

    private PlanFault? TryAction(ActionStep step)
    {
        if (!task.Domain.Actions.TryGetValue(step.Name.ToLowerInvariant(), out var action))
            return new($"the domain has no action {Words.Quote(step.Name)}"
                + Spelling.Suggest(step.Name, ActionNames));
        if (step.Arguments.Length != action.Parameters.Length)
            return new($"{Words.Quote(step.Name)} takes {Words.Count(action.Parameters.Length, "argument")}, not "
                + $"{step.Arguments.Length}");

        var arguments = new int[action.Parameters.Length];
        foreach (var (parameter, name) in action.Parameters.Zip(step.Arguments))
        {
            if (!task.ObjectNumbers.TryGetValue(name.ToLowerInvariant(), out arguments[parameter.Slot]))
                return new($"the problem has no object {Words.Quote(name)}"
                    + Spelling.Suggest(name, task.Objects.All.Select(each => each.Spelling)));
            if (!task.Objects.Fits(arguments[parameter.Slot], parameter))
                return new($"{Words.Quote(task.Objects[arguments[parameter.Slot]].Spelling)} is not of type "
                    + $"{Words.List(parameter.Types, "or")}");
        }
        actionCount++;
        return execution.Try(new ActionCall(action, arguments)) is { } failure
            ? new(Explain([failure]).Single())
            : null;
    }

    private IEnumerable<string> Explain(List<Failure> failures)
    {
        var explain = failures is [] ? null : blocks?.ExplainerFor(execution.State);
        return failures.Select(failure =>
            failure.Fact is { } fact && explain?.Invoke(fact) is { } truth
                ? $"{failure.Description}: {truth}"
                : failure.Description
        );
    }
}
