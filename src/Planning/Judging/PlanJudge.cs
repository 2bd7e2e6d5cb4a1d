namespace BlocksPlanner.Planning.Judging;

/// <summary>The first step that cannot be taken, counted from 1.</summary>
internal sealed record BadStep(int Number, int Line, string Text, string Reason);

/// <summary>
/// What replaying a plan showed. Its length is in actions if it has any or the problem is PDDL, else in moves.
/// </summary>
internal sealed record Verdict(int Length, bool InActions, BadStep? BadStep, IReadOnlyList<string> UnmetGoals)
{
    /// <summary>If the problem has a metric, what the steps that could be taken cost.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Where the file may not mean what it was taken for.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool IsValid => BadStep is null && UnmetGoals.Count == 0;
}

/// <summary>
/// Replays a plan file: under the domain's own rules for a PDDL problem, and under ours for any other.
/// </summary>
internal static class PlanJudge
{
    private const int MostWarnings = 20;

    public static Verdict Judge(ProblemFile problem, SourceText plan, CancellationToken cancellation = default)
    {
        IReferee referee = problem.IsPddl
            ? new DomainReferee(problem, cancellation)
            : new RulesReferee(problem.Problem);
        List<string> warnings = [];
        (int Count, bool HasActions, bool HasMoves, BadStep? Bad) seen = default;
        foreach (var step in PlanReader.Read(plan, referee, Warn))
        {
            cancellation.ThrowIfCancellationRequested();
            seen = (seen.Count + 1, seen.HasActions || step is ActionStep, seen.HasMoves || step is MoveStep, seen.Bad);
            if (seen.Bad is not null)
                continue;
            string? reason =
                seen.HasActions && seen.HasMoves
                    ? "this is not in the same form as the steps before it"
                    : step is UnreadableStep unreadable ? unreadable.Cause : referee.Try(step);
            if (reason is not null)
                seen.Bad = new BadStep(seen.Count, step.Line, step.Text, reason);
        }

        bool inActions = problem.IsPddl || (seen.HasActions && !seen.HasMoves);
        var verdict = seen.Bad is null
            ? new Verdict(referee.Length, inActions, null, [.. referee.UnmetGoals()])
            : new Verdict(seen.Count, inActions && !seen.HasMoves, seen.Bad, []);
        return verdict with { Cost = referee.Cost, Warnings = warnings };

        void Warn(int line, string text)
        {
            if (warnings.Count < MostWarnings)
                warnings.Add(new InputException($"warning: {text}", plan.Name, line, 1).Message);
        }
    }
}
