namespace BlocksPlanner.Planning;

/// <summary>What an <see cref="Episode"/> pays for.</summary>
public enum RewardKind
{
    /// <summary>1 for the step that reaches the goal.</summary>
    Goal,

    /// <summary>The fall in the exact distance since it was last known, and −1 for a step into a dead end.</summary>
    Distance,
}

/// <summary>What came of an action.</summary>
/// <param name="IsLegal">Whether it was taken. If not, nothing has changed.</param>
/// <param name="Reward">As the episode's <see cref="RewardKind"/> says.</param>
public readonly record struct Transition(bool IsLegal, int Reward);

/// <summary>One attempt at a problem, a step at a time. It serves one thread at a time.</summary>
public sealed class Episode
{
    private readonly ProblemFile problem;
    private readonly RewardKind reward;
    private readonly Scorer scorer;
    private readonly List<string> actions = [];
    private Verdict taken;
    private int? lastKnown;
    private string? complaint;

    /// <summary>Starts at the initial state.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="reward">What to pay for.</param>
    /// <param name="options">Its time limit holds for each step.</param>
    /// <exception cref="InputException">As for <see cref="Scorer.Score"/>.</exception>
    public Episode(ProblemFile problem, RewardKind reward = RewardKind.Goal, PlannerOptions? options = null)
    {
        (this.problem, this.reward) = (problem, reward);
        scorer = new Scorer { Strict = true, Inspect = true, Options = options };
        taken = Score([], default);
        (lastKnown, IsOver) = (Inspection.Remaining, taken.Valid);
    }

    /// <summary>How things stand now.</summary>
    public Inspection Inspection => taken.Inspection ?? throw new InvalidOperationException("It was not inspected.");

    /// <summary>What an agent may see: the state, the goal, and what was wrong with its last action.</summary>
    public string Observation => $"{Inspection.Description}\n{Inspection.Goal}{complaint}";

    /// <summary>The steps that were legal.</summary>
    public IReadOnlyList<string> Steps => taken.Steps;

    /// <summary>Whether the goal holds, a step has led to a dead end, or the agent has said "no plan".</summary>
    public bool IsOver { get; private set; }

    /// <summary>Tries one step in the strict form; or ends with <c>no plan</c>, which earns 1 if true.</summary>
    /// <exception cref="InvalidOperationException">The episode is over.</exception>
    /// <exception cref="InputException">As for <see cref="Scorer.Score"/>.</exception>
    public Transition Step(string action, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(action);
        if (IsOver)
            throw new InvalidOperationException("The episode is over.");
        if (action.Trim().Equals("no plan", StringComparison.OrdinalIgnoreCase))
        {
            (IsOver, complaint) = (true, null);
            return new(IsLegal: true, taken.Solvable == false ? 1 : 0);
        }

        var next = Score([.. actions, action], cancellation);
        complaint = FindFault(next) is { } fault ? $"\nThat step was not taken: {fault}." : null;
        if (complaint is not null)
            return new(IsLegal: false, Reward: 0);
        actions.Add(action);
        (bool wasLost, int? before, taken) = (Inspection.IsDeadEnd, lastKnown, next);
        bool getsLost = Inspection.IsDeadEnd && !wasLost;
        (IsOver, lastKnown) = (next.Valid || getsLost, Inspection.Remaining ?? lastKnown);
        int fall = getsLost ? -1 : before - lastKnown ?? 0;
        return new(IsLegal: true, reward == RewardKind.Distance ? fall : next.Valid ? 1 : 0);
    }

    private string? FindFault(Verdict next) =>
        next.Failure is not (null or FailureKind.GoalUnmet) ? next.Reason
        : next.Steps.Count != Steps.Count + 1 || !next.Steps.SkipLast(1).SequenceEqual(Steps) ? "write just one step"
        : next.Unit != taken.Unit ? "write it as a move"
        : null;

    private Verdict Score(string[] steps, CancellationToken cancellation) =>
        scorer.Score(problem, $"[PLAN]\n{string.Join('\n', steps)}\n[PLAN END]", names: null, cancellation);
}
