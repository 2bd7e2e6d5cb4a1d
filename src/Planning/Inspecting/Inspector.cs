using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>
/// Replays the legal steps of an answer, and looks at where they lead. As a plan is all moves or all actions, the next
/// steps are worded as the answer's first is.
/// </summary>
internal sealed class Inspector(ProblemFile problem, Verdict verdict, PlannerOptions options, CancellationToken stop)
{
    private const int MostLegalSteps = 1_000_000;

    private PlanStep? FirstStep => verdict.Played is [var first, ..] ? first : null;

    /// <exception cref="InputException">The legal steps are too many.</exception>
    public Inspection Inspect()
    {
        var inspection = problem.Stated.Task is { } task ? InspectDomain(task) : InspectRules();
        return verdict switch
        {
            { StepText: { } text } => Add($"Step {verdict.Step}, {Words.Quote(text)}, was not taken"),
            { Failure: FailureKind.Format } => Add("No step was taken"),
            _ => inspection,
        };

        Inspection Add(string what) =>
            inspection with { Description = $"{inspection.Description}\n{what}: {verdict.Reason}." };
    }

    private Inspection InspectRules()
    {
        var (rules, inActions) = (problem.Stated.RequiredBlocks, FirstStep is ActionStep);
        var referee = Play(new RulesReferee(rules));
        var wording = new Wording(rules, referee.ArmFor);
        bool inHalves = rules.Arms is not null || (inActions && rules is { Places: null, Costs: null });
        var position = Position.Of(rules, inHalves, referee.Replay.SupportOf, referee.Replay.PlaceOf);
        var parts = wording.GoalParts(referee.Replay).ToList();
        int met = parts.Count(part => part.Holds);
        var seen = WithGoal(Show(position, wording), parts.ConvertAll(part => part.Text), met);
        return WithMoves(seen, position, inActions ? wording.AsAction : wording.AsMove, referee);
    }

    private Inspection InspectDomain(PlanningTask stated)
    {
        var blocks = problem.Stated.BlocksTask;
        var task = blocks is null ? stated.ReadingAll() : stated;
        var referee = Play(new DomainReferee(task, blocks, stop));
        var state = referee.Readings.Best;
        var position = blocks is null ? null : Position.Of(blocks, blocks.ArrangementOf(state.State));
        var wording = position is null ? null : new Wording(position.Rules);
        List<string> parts = [.. task.Goal.Preconditions.Select(part => Words.Printable($"{part.Text}"))];
        var seen = position is null || wording is null ? Show(task, state) : Show(position, wording);
        seen = WithGoal(seen, parts, parts.Count - state.UnmetGoals().Count());
        return position is not null && wording is not null && FirstStep is MoveStep
            ? WithMoves(seen, position, wording.AsMove, referee)
            : WithActions(seen, stated, referee.Readings.All);
    }

    private TReferee Play<TReferee>(TReferee referee)
        where TReferee : IReferee
    {
        foreach (var step in verdict.Played.Take(verdict.Step - 1 ?? int.MaxValue))
        {
            stop.ThrowIfCancellationRequested();
            if (referee.Try(step) is { } fault)
                throw new WrongResultException($"a step that was legal is not: {fault.Reason}");
        }
        return referee;
    }

    private static Inspection Show(Position position, Wording wording) =>
        new()
        {
            Stacks = Array.ConvertAll(position.Stacks, stack => Array.ConvertAll(stack, position.Rules.NameOf)),
            Held = Array.ConvertAll(position.Held, position.Rules.NameOf),
            Description = wording.Describe(position),
        };

    private static Inspection Show(PlanningTask task, Execution state)
    {
        var upToDate = task.BasicFacts(state.State)
            .Where(fact => task.PredicatesRead.Contains(fact.Predicate) || task.Domain.IsStatic(fact.Predicate));
        string[] facts = [.. upToDate.Order().Select(task.Spell)];
        return new() { Facts = facts, Description = $"These facts are true: {Enumerate(facts)}." };
    }

    private static Inspection WithGoal(Inspection seen, List<string> parts, int met) =>
        seen with { Goal = $"The goal: {Enumerate(parts)}.", Goals = parts.Count, GoalsMet = met };

    private static string Enumerate(IReadOnlyList<string> parts) => parts is [] ? "none" : string.Join(", ", parts);

    private Inspection WithMoves(Inspection seen, Position position, Func<Move, string> spell, IReferee referee) =>
        WithSteps(seen, WithinLimit(position.LegalMoves()), spell, (byCost, cancellation) =>
        {
            var task = problem.Stated.BlocksTask;
            var distance = referee.UnmetGoals().Any()
                ? new BlocksDistances(task?.Goal, cancellation).Measure(byCost ? position : position.WithoutPrices())
                : new(0, _ => false);
            // All the actions of a recognised task cost the same, and a step of its position is one action.
            return byCost && task is not null ? distance with { Cost = distance.Cost * task.ActionCost.Value } : distance;
        });

    /// <summary>Steps that leave a choice may have led to several states. The nearest to the goal count.</summary>
    private Inspection WithActions(Inspection seen, PlanningTask task, IReadOnlyList<Execution> states)
    {
        var calls = WithinLimit(
            from each in states.Index()
            from action in task.Domain.Actions
            from call in WithinLimit(each.Item.Calls(action, action.Applicable, [], MostLegalSteps + 1))
            where task.CostOf(call) is not null
            select (State: each.Index, Call: call)
        );
        var steps = calls.GroupBy(each => task.Spell(each.Call))
            .OrderBy(step => step.Key, StringComparer.Ordinal);
        return WithSteps(seen, [.. steps], step => step.Key, (byCost, cancellation) =>
        {
            var distances =
                states.Select(new ActionDistances(task, problem.Stated.BlocksTask, byCost, cancellation).Measure)
                    .ToList();
            decimal least = distances.Min(distance => distance.Cost);
            return new(least, step => step.Any(each =>
                distances[each.State].Cost == least && distances[each.State].IsShortenedBy(each.Call)));
        });
    }

    private static List<TStep> WithinLimit<TStep>(IEnumerable<TStep> steps) =>
        steps.Take(MostLegalSteps + 1).ToList() is { Count: <= MostLegalSteps } all
            ? all
            : throw new InputException($"more than the limit of {MostLegalSteps:N0} steps are legal, too many to list")
            {
                Fault = InputFault.PastLimit,
            };

    /// <summary>Adds what is proven before the limit: first in steps, and then by any metric.</summary>
    private Inspection WithSteps<TStep>(
        Inspection seen,
        List<TStep> steps,
        Func<TStep, string> spell,
        Func<bool, CancellationToken, Distance<TStep>> measure
    )
    {
        var texts = steps.ConvertAll(step => spell(step));
        seen = seen with { LegalSteps = texts };
        var timeLimit = options.TimeLimit ?? Optimum.DefaultTimeLimit;
        using var watchdog = new Watchdog(timeLimit, options.MemoryLimit, default, stop);
        try
        {
            var distance = measure(false, watchdog.Token);
            if (distance.Cost >= Distance.Infinite)
                return seen with { BestSteps = [], CheapestSteps = problem.HasMetric ? [] : null };
            seen = seen with { Remaining = (int)distance.Cost };
            seen = seen with { BestSteps = Best(distance) };
            if (!problem.HasMetric)
                return seen;
            distance = measure(true, watchdog.Token);
            seen = seen with { RemainingCost = distance.Cost };
            return seen with { CheapestSteps = Best(distance) };
        }
        catch (Exception limit) when (limit is OperationCanceledException or OutOfMemoryException)
        {
            return seen;
        }

        string[] Best(Distance<TStep> distance) => [.. texts.Where((_, at) => distance.IsShortenedBy(steps[at]))];
    }
}
