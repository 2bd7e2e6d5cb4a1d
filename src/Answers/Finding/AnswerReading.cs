using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.Finding;

/// <summary>What a reading comes to. Whether "impossible" is right, only a search can say.</summary>
internal enum Outcome
{
    Wrong,
    Valid,
    Impossible,

    /// <summary>It rests on words about the blocks that were not understood, so it may be right or wrong.</summary>
    Unknown,
}

/// <summary>One way to take an answer.</summary>
/// <param name="Steps">Null if it holds no plan.</param>
internal sealed record AnswerReading(List<PlanStep>? Steps)
{
    public static AnswerReading Impossible { get; } = new(Steps: null) { SaysImpossible = true };

    /// <summary>Whether it says that the problem has no plan.</summary>
    public bool SaysImpossible { get; private init; }

    /// <summary>Where it leaves the form that a strict reader asks for.</summary>
    public UnreadableStep? Malformed { get; init; }
}
