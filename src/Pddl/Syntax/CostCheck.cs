using BlocksPlanner.Pddl.Grounding;

namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Warns where costs do not count as their author is likely to think.</summary>
internal sealed class CostCheck(PlanningTask task, Signature functions, Remarks remarks)
{
    /// <summary>It bears on which plan is best, and never on whether there is one.</summary>
    public const string NoMetric = "the missing metric, without which costs do not count";

    public void Run()
    {
        if (task.HasMetric)
            new MissingCosts(task).Find().ForEach(each => WarnOfMissingValue(each.Action, each.Term));
        else if (task.Domain.Actions.Exists(action => action.Cost is not null))
            WarnOfMissingMetric();
    }

    private void WarnOfMissingMetric()
    {
        remarks.Warn(
            task.Definition.Source,
            task.Definition.Section(":metric")?.Offset ?? task.Definition.Offset,
            "the actions have costs, but no metric asks for them, so the plan is the shortest and may not be the "
                + "cheapest. Add (:metric minimize (total-cost))"
        );
        bool areAllAlike = task.Domain.Actions.Select(action => action.Cost).Distinct().ToList() is [Number];
        if (!areAllAlike)
            remarks.Guesses.Add(NoMetric);
    }

    private void WarnOfMissingValue(Schema action, Fact term)
    {
        var function = functions[term.Predicate];
        string spelling = task.Spell(function, term.Arguments);
        var reversed = term.Reversed();
        string hint = task.FunctionValues.ContainsKey(reversed)
            ? $". {task.Spell(function, reversed.Arguments)} has one, but that holds in one direction only"
            : "";
        remarks.Warn(
            task.Definition.Source,
            task.InitOffset,
            $"{spelling} has no value, so {Words.Quote(action.Spelling)} cannot be taken where its cost needs it{hint}"
        );
        if ($"the missing value of {spelling}" is var guess && !remarks.Guesses.Contains(guess))
            remarks.Guesses.Add(guess);
    }
}
