namespace BlocksPlanner.Planning.Judging;

/// <summary>The first step that cannot be taken, counted from 1.</summary>
internal sealed record BadStep(int Number, int Line, string Text, string Reason)
{
    public bool HasUnknownName { get; init; }
}

/// <summary>Why an answer is wrong.</summary>
internal enum FailureKind
{
    NoPlan,
    UnknownName,
    IllegalStep,
    GoalUnmet,
}

/// <summary>
/// What replaying a plan showed. Its length is in actions if it has any or the problem is PDDL, else in moves.
/// </summary>
internal sealed record Verdict(int Length, bool InActions, BadStep? BadStep, IReadOnlyList<string> UnmetGoals)
{
    /// <summary>If the problem has a metric, what the steps that could be taken cost.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Where the file may not mean what it was taken for.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For an answer in a model's own words, the plan as it was read.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    /// <summary>False if such an answer has no plan in it.</summary>
    public bool HasPlan { get; init; } = true;

    public FailureKind? Failure =>
        !HasPlan ? FailureKind.NoPlan
        : BadStep is { } bad ? (bad.HasUnknownName ? FailureKind.UnknownName : FailureKind.IllegalStep)
        : UnmetGoals.Count > 0 ? FailureKind.GoalUnmet
        : null;

    public bool IsValid => Failure is null;
}

/// <summary>
/// Replays a plan file: under the domain's own rules for a PDDL problem, and under ours for any other.
/// </summary>
internal static class PlanJudge
{
    private const int MostWarnings = 20;

    public static Verdict Judge(ProblemFile problem, SourceText plan, CancellationToken cancellation = default)
    {
        var referee = RefereeFor(problem, cancellation);
        List<string> warnings = [];
        return Play(problem, referee, PlanReader.Read(plan, referee, Warn), cancellation) with { Warnings = warnings };

        void Warn(int line, string text)
        {
            if (warnings.Count < MostWarnings)
                warnings.Add(new InputException($"warning: {text}", plan.Name, line, 1).Message);
        }
    }

    public static IReferee RefereeFor(ProblemFile problem, CancellationToken cancellation) =>
        problem.IsPddl ? new DomainReferee(problem, cancellation) : new RulesReferee(problem.Problem);

    public static Verdict Play(
        ProblemFile problem,
        IReferee referee,
        IEnumerable<PlanStep> steps,
        CancellationToken cancellation)
    {
        (int Count, bool HasActions, bool HasMoves, BadStep? Bad) seen = default;
        foreach (var step in steps)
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
                seen.Bad = new BadStep(seen.Count, step.Line, step.Text, reason)
                {
                    HasUnknownName = !step.Names.All(referee.Knows),
                };
        }

        bool inActions = problem.IsPddl || (seen.HasActions && !seen.HasMoves);
        var verdict = seen.Bad is null
            ? new Verdict(referee.Length, inActions, null, [.. referee.UnmetGoals()])
            : new Verdict(seen.Count, inActions && !seen.HasMoves, seen.Bad, []);
        return verdict with { Cost = referee.Cost };
    }
}
