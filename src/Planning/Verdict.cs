using BlocksPlanner.Answers.Finding;
using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Plans;

namespace BlocksPlanner.Planning;

/// <summary>Why a plan or an answer is wrong.</summary>
public enum FailureKind
{
    /// <summary>The answer holds no plan.</summary>
    NoPlan,

    /// <summary>A step names something that the problem does not have.</summary>
    UnknownName,

    /// <summary>A step cannot be taken, or cannot be read.</summary>
    IllegalStep,

    /// <summary>Every step can be taken, and the goal does not hold after them.</summary>
    GoalUnmet,

    /// <summary>The answer does not have the form that <see cref="Scorer.Strict"/> asks for.</summary>
    Format,
}

/// <summary>What replaying a plan showed, and how far from shortest it is.</summary>
public sealed record Verdict
{
    internal Verdict(int length, PlanUnit unit) => (Length, Unit) = (length, unit);

    /// <summary>Whether every step can be taken, and the goal holds after them.</summary>
    public bool Valid => Failure is null;

    /// <summary>Null for a valid plan.</summary>
    public FailureKind? Failure =>
        Malformed is not null ? FailureKind.Format
        : !HasPlan ? FailureKind.NoPlan
        : BadStep is { } bad ? (bad.HasUnknownName ? FailureKind.UnknownName : FailureKind.IllegalStep)
        : UnmetGoals.Count > 0 ? FailureKind.GoalUnmet
        : null;

    /// <summary>Whether the plan is valid, or the answer says that there is none and that is proven.</summary>
    public bool Correct => IsCorrect(Outcome);

    /// <summary>
    /// 0 unless <see cref="Correct"/>, and 1 for a best plan or a true "no plan". Else the best cost over the plan's,
    /// with the bound in place of a best cost that is not proven. Without a metric or weights, a plan costs its length.
    /// </summary>
    public double Reward
    {
        get
        {
            decimal paid = Cost ?? Length, best = (Cost is null ? LowerBound : CostBound) ?? 0;
            return !Correct ? 0 : Valid && paid > best ? (double)(best / paid) : 1;
        }
    }

    /// <summary>Whether the answer says that the problem has no plan.</summary>
    public bool SaysImpossible { get; internal init; }

    /// <summary>Whether the problem has a plan; null if that was not settled.</summary>
    public bool? Solvable { get; internal init; }

    /// <summary>Whether another fair reading of the answer gives another verdict. Never for a strict reading.</summary>
    public bool Ambiguous => OtherOutcomes.Any(other => other == Outcome.Unknown || IsCorrect(other) != Correct);

    /// <summary>What lengths count: actions for PDDL or arms, moves for weights, else what the plan is in.</summary>
    public PlanUnit Unit { get; }

    /// <summary>The length of the plan.</summary>
    public int Length { get; }

    /// <summary>The length of a shortest plan; null if there is none, or it was not proven in time.</summary>
    public int? Shortest { get; internal init; }

    /// <summary>No plan is shorter than this. Null if there is no plan at all.</summary>
    public int? LowerBound { get; internal init; }

    /// <summary>With <see cref="Validator.Steps"/>, how many parallel steps the plan has; else null.</summary>
    public int? StepCount { get; internal init; }

    /// <summary>
    /// The first step that cannot be taken, counted from 1; or null. With <see cref="Validator.Steps"/>, that is a
    /// parallel step.
    /// </summary>
    public int? Step => BadStep?.Number;

    /// <summary>The line that that step is on, or where an answer leaves the strict form.</summary>
    public int? Line => BadStep?.Line ?? Malformed?.Line;

    /// <summary>That step as it is written.</summary>
    public string? StepText => BadStep?.Text;

    /// <summary>Whether that step cannot be read, as against one that is read and is illegal.</summary>
    public bool Unreadable => BadStep?.IsUnreadable == true;

    /// <summary>Whether that step is no step at all, and <see cref="Planner.Score"/> would read further.</summary>
    public bool LooksLikeProse { get; internal init; }

    /// <summary>Why the plan fails, or null.</summary>
    public string? Reason =>
        Failure switch
        {
            FailureKind.Format => Malformed?.Cause,
            FailureKind.NoPlan => SaysImpossible ? "the answer says that there is no plan" : "the answer holds no plan",
            FailureKind.GoalUnmet => "the goal is not met",
            _ => BadStep?.Reason,
        };

    /// <summary>What does not hold at the end, if every step can be taken.</summary>
    public IReadOnlyList<string> UnmetGoals { get; internal init; } = [];

    /// <summary>If the problem has a metric, what the steps that could be taken cost; else null.</summary>
    public decimal? Cost { get; internal init; }

    /// <summary>If it has a metric, the least cost of any plan, where that was proven in time; else null.</summary>
    public decimal? Cheapest { get; internal init; }

    /// <summary>If it has a metric, no plan costs less than this; else null.</summary>
    public decimal? CostBound { get; internal init; }

    /// <summary>From <see cref="Planner.Score"/>, the plan as it was read; else empty.</summary>
    public IReadOnlyList<string> Steps => new MappedList<PlanStep, string>(Played, step => step.Spelling);

    /// <summary>Where the text may not mean what it was taken for.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The problem's <see cref="ProblemFile.Caveat"/>.</summary>
    public string? Caveat { get; internal init; }

    /// <summary>If <see cref="Scorer.Inspect"/> asked for it, where the legal steps lead; else null.</summary>
    public Inspection? Inspection { get; internal init; }

    /// <summary>
    /// If <see cref="Validator.Trace"/> asked for it, what each legal action did, in order; else null.
    /// </summary>
    public IReadOnlyList<ActionEffects>? Trace { get; internal init; }

    internal BadStep? BadStep { get; init; }

    internal UnreadableStep? Malformed { get; init; }

    /// <summary>The steps of an answer, legal or not.</summary>
    internal IReadOnlyList<PlanStep> Played { get; init; } = [];

    internal bool HasPlan { get; init; } = true;

    internal bool InActions => Unit == PlanUnit.Actions;

    internal Outcome Outcome => Valid ? Outcome.Valid : SaysImpossible ? Outcome.Impossible : Outcome.Wrong;

    /// <summary>What the other fair readings of an answer come to.</summary>
    internal IReadOnlyList<Outcome> OtherOutcomes { get; init; } = [];

    private bool IsCorrect(Outcome outcome) =>
        outcome == Outcome.Valid || (outcome == Outcome.Impossible && Solvable == false);
}
