namespace BlocksPlanner.Planning.Debugging;

/// <summary>Says why a task that is proven to have no plan has none, in its own actions and facts.</summary>
internal static class NoPlanExplainer
{
    /// <summary>The search for a minimal set of goals has this much, and so has that for the nearest plan.</summary>
    private static readonly Ticks Budget = Ticks.OfSeconds(3);

    /// <summary>A reason for the verdict that names the first cause; null if none is found before a limit.</summary>
    public static string? FindFirstCause(PlanningTask task, CancellationToken cancellation)
    {
        try
        {
            return CausalChain.Find(new(task, cancellation))?.Verdict;
        }
        catch (Exception limit) when (limit is OperationCanceledException or OutOfMemoryException or InputException)
        {
            return null;
        }
    }

    /// <summary>A cancellation ends it with what has been found.</summary>
    public static List<PlanReason> Explain(PlanningTask task, string verdict, CancellationToken cancellation)
    {
        List<PlanReason> reasons = [], unusable = [];
        string? gap = null;
        try
        {
            var known = new Possibilities(task, cancellation);
            var chain = CausalChain.Find(known);
            reasons.AddRange(chain?.Explain() ?? []);
            unusable.AddRange(FindNeverApplicable(known.WithMutexes).Select(each =>
                new PlanReason(ReasonKind.NeverApplicable, 0, each.Text)
                {
                    Place = task.Domain.Definition.Source.PlaceOf(each.Offset),
                    Actions = [each.Action.Name],
                }));
            if (chain is null && task.Goal.Preconditions.Length > 1)
                reasons.Add(GoalSubset.Find(task, new TrialSearch(Budget, cancellation)).Explain(task));
            var nearest = NearestPlan.Find(known, chain?.Suspects ?? [], new TrialSearch(Budget, cancellation));
            reasons.AddRange(nearest?.Explain() ?? []);
            gap = nearest is null ? "no plan was found that pretends only some preconditions" : null;
        }
        catch (Exception limit) when (limit is OperationCanceledException or OutOfMemoryException or InputException)
        {
            gap = $"a limit came before {(reasons is [] ? "a cause" : "the nearest plan")} was found";
        }
        if (reasons is not [{ Kind: ReasonKind.Conflict }, ..])
            reasons.Insert(0, new(ReasonKind.Conflict, 0, verdict));
        return [.. reasons, .. unusable, .. gap is null ? [] : new PlanReason[] { new(ReasonKind.Search, 0, gap) }];
    }

    /// <summary>Each action that never applies: why, what it lacks, and where the domain asks for that.</summary>
    public static IEnumerable<(Schema Action, string Text, int Offset, Blocker? Blocker)> FindNeverApplicable(
        Possibilities known
    )
    {
        foreach (var action in known.Task.Domain.Actions.Where(action => !known.ApplicableCalls.Contains(action)))
        {
            Blocker? blocker = null;
            try
            {
                blocker = Blocker.OfAction(known, action);
            }
            catch (WorkLimitException)
            {
                // The claim stands without its example.
            }
            string why = blocker is null ? "its preconditions never all hold"
                : blocker.Need is null || action.Parameters is [] ? blocker.Describe(known)
                : $"for example, {blocker.Describe(known)}";
            string text = $"{Words.Quote(action.Spelling)} can never apply: {why}";
            yield return (action, text, blocker?.Offset ?? action.Offset, blocker);
        }
    }
}
