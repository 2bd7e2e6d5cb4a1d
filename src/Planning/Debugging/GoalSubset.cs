namespace BlocksPlanner.Planning.Debugging;

/// <summary>Some parts of the goal that no plan meets together.</summary>
/// <param name="Parts">As the problem has them.</param>
/// <param name="IsMinimal">Whether a plan was found for what is left without any one of them.</param>
internal sealed record GoalSubset(List<Requirement> Parts, bool IsMinimal)
{
    /// <summary>
    /// Drops each run of parts without which there is still no plan, and halves the runs until they are single parts. A
    /// part that stays was needed beside more parts than stay, and so is needed beside those too.
    /// </summary>
    public static GoalSubset Find(PlanningTask unsolvable, TrialSearch search)
    {
        List<Requirement> kept = [.. unsolvable.Goal.Preconditions];
        bool isMinimal = true;
        for (int run = kept.Count / 2; run > 0; run /= 2)
        {
            for (int start = 0; start < kept.Count;)
            {
                List<Requirement> rest = [.. kept.Take(start), .. kept.Skip(start + run)];
                bool? hasPlan = rest is [] ? true : search.HasPlan(unsolvable.WithGoal(rest));
                isMinimal &= run > 1 || hasPlan is not null;
                (kept, start) = hasPlan == false ? (rest, start) : (kept, start + run);
                if (search.IsSpent)
                    return new(kept, IsMinimal: false);
            }
        }
        return new(kept, isMinimal);
    }

    public PlanReason Explain(PlanningTask task)
    {
        string[] parts = [.. Parts.Select(part => Words.Printable($"{part.Text}"))];
        string text = parts switch
        {
            [var only] => $"no plan meets {only}, even as the only goal",
            _ when IsMinimal => $"no plan meets {Words.List(parts)} together, though one meets all but any one of them",
            _ => $"no plan meets {Words.List(parts)} together; fewer of them may have none either",
        };
        return new(IsMinimal ? ReasonKind.MinimalGoals : ReasonKind.Conflict, 0, text)
        {
            Facts = parts,
            Place = task.Definition.Source.PlaceOf(Parts[0].Text.Offset),
        };
    }
}
