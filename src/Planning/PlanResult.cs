using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Planning.Plans;

namespace BlocksPlanner.Planning;

/// <summary>How a search ended.</summary>
public enum PlanStatus
{
    /// <summary>
    /// A plan, and none is shorter; or, if the problem has a metric, cheaper. For <see cref="PlanObjective.Steps"/>,
    /// none has fewer steps.
    /// </summary>
    Optimal,

    /// <summary>A valid plan that is not proven shortest.</summary>
    Feasible,

    /// <summary>No plan exists.</summary>
    Unsolvable,

    /// <summary>
    /// A limit came before any plan, or any proof that none exists. The classic blocks world never ends so, as its
    /// first plan needs no search, unless that plan does not fit in memory; other PDDL may, and so may a table with low
    /// ceilings.
    /// </summary>
    Unknown,
}

/// <summary>What the length of a plan counts.</summary>
public enum PlanUnit
{
    /// <summary>Moves of a block from one support to another.</summary>
    Moves,

    /// <summary>The actions of a PDDL domain, or the picks and puts of a problem with arms.</summary>
    Actions,
}

/// <summary>One move, by name.</summary>
/// <param name="Block">The block that is moved.</param>
/// <param name="From">
/// The block that it stood on, <c>table</c>, or <c>the hand</c> if a PDDL problem starts with it held.
/// </param>
/// <param name="To">
/// The block that it is put on, <c>table</c>, or <c>the hand</c> if a PDDL plan ends with it held.
/// </param>
public sealed record BlockMove(string Block, string From, string To)
{
    /// <summary>The place that the block leaves, if the problem names its places; else null.</summary>
    public string? FromPlace { get; init; }

    /// <summary>The place that the block goes to, if the problem names its places; else null.</summary>
    public string? ToPlace { get; init; }

    /// <summary>
    /// The move as the command prints it: <c>move C from A to table</c>, or with named places <c>move C from A at place
    /// left to table at place right</c>. A name that holds such a word as <c>to</c> is in quotes.
    /// </summary>
    public override string ToString() =>
        $"move {MoveText.Spell(Block)} from {Spell(From, FromPlace)} to {Spell(To, ToPlace)}";

    internal static BlockMove Of(Move move, Func<Support, string> nameOf, IReadOnlyList<string>? places) =>
        new(nameOf(move.Block), nameOf(move.From), nameOf(move.To))
        {
            FromPlace = places?.ElementAtOrDefault(move.FromPlace),
            ToPlace = places?.ElementAtOrDefault(move.ToPlace),
        };

    private static string Spell(string support, string? place) =>
        MoveText.Join(MoveText.Spell(support), place is null ? null : MoveText.Spell(place));
}

/// <summary>What a search found. A plan in here has been replayed from the initial state to the goal.</summary>
public sealed record PlanResult
{
    internal PlanResult(ProblemFile file, string encoding, string solver) =>
        (File, Encoding, Solver) = (file, encoding, solver);

    /// <summary>How the search ended.</summary>
    public PlanStatus Status { get; internal init; } = PlanStatus.Unknown;

    /// <summary>The best plan found; null without one, or if the unit is actions.</summary>
    public IReadOnlyList<BlockMove>? Moves => Plan?.Moves;

    /// <summary>What <see cref="Length"/> and <see cref="LowerBound"/> count.</summary>
    public PlanUnit Unit { get; internal init; }

    /// <summary>The length of the best plan found, or null without one.</summary>
    public int? Length => Unit == PlanUnit.Moves ? Moves?.Count : Actions?.Count;

    /// <summary>No plan is shorter than this. Null if there is no plan at all.</summary>
    public int? LowerBound { get; internal init; }

    /// <summary>
    /// For a PDDL problem, the plan in its domain's own actions, such as <c>(unstack c a)</c>. With arms, picks
    /// and puts such as <c>(unstack arm1 c a)</c>. Else null.
    /// </summary>
    public IReadOnlyList<string>? Actions => Plan?.Actions;

    /// <summary>
    /// What the plan costs by the problem's metric or weights; or without those, the number of <see cref="Actions"/>.
    /// </summary>
    public decimal? Cost => Plan?.Cost?.Value;

    /// <summary>If the problem has a metric, no plan costs less than this; else null.</summary>
    public decimal? CostBound { get; internal init; }

    /// <summary>What was searched for.</summary>
    public PlanObjective Objective { get; internal init; }

    /// <summary>
    /// For <see cref="PlanObjective.Steps"/>, the plan by steps, each a list of its actions or moves as text; else
    /// null.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>>? Schedule => InSteps(Actions ?? Moves?.Select(move => $"{move}") ?? []);

    /// <summary>How many steps <see cref="Schedule"/> has; null without one.</summary>
    public int? StepCount => StepSizes?.Length;

    /// <summary>For <see cref="PlanObjective.Steps"/>, no plan has fewer steps than this; else null.</summary>
    public int? StepBound => Objective == PlanObjective.Steps ? LowerBound : null;

    /// <summary>Whether it has all that was asked for: a proven plan, or any if any will do.</summary>
    public bool MeetsObjective { get; internal init; }

    /// <summary>The encoding that the bound is from; or, if any plan was asked for, that of the plan.</summary>
    public string Encoding { get; }

    /// <summary>The solver that ran.</summary>
    public string Solver { get; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>What the search asked of its solvers.</summary>
    public SearchStatistics Statistics { get; internal init; }

    /// <summary>Why there is no proven plan within the limits, or null if there is one.</summary>
    public string? Reason { get; internal init; }

    /// <summary>
    /// For a blocks world with a twist, in words: the bound that its blocks problem gave, and whether a plan met it.
    /// Else null.
    /// </summary>
    public string? Relaxation { get; internal init; }

    /// <summary>The problem's <see cref="ProblemFile.Caveat"/>, as far as it bears on this result.</summary>
    public string? Caveat => Status == PlanStatus.Unsolvable ? File.CaveatOnValidity : File.Caveat;

    /// <summary>The moves or actions for people to read, in the problem's spelling; none without a plan.</summary>
    public IEnumerable<string> Steps => Plan?.Steps ?? [];

    /// <summary>Whether the search ended with an answer, and not at a limit.</summary>
    public bool IsSettled => Status is PlanStatus.Optimal or PlanStatus.Unsolvable;

    /// <summary>Whether the search was for the cheapest plan, which need not be a shortest one.</summary>
    public bool IsByCost => HasCost && Objective != PlanObjective.Steps;

    /// <summary>Whether <see cref="Cost"/> says more than <see cref="Length"/>.</summary>
    public bool HasCost => CostBound is not null && File.HasCostBeyondLength(Unit);

    /// <summary>
    /// Whether it is known what the steps do to blocks, so that a <see cref="Storyboard"/> can be made.
    /// </summary>
    public bool HasPictures => FindPictures(CancellationToken.None);

    /// <summary>Null without a plan.</summary>
    internal StatedPlan? Plan { get; init; }

    /// <summary>Without a plan they show the initial state. Null where the problem is not seen to be blocks.</summary>
    internal OnRequest<MovesToDraw?> Pictures { get; init; } = new(_ => null);

    /// <summary>What was solved.</summary>
    internal ProblemFile File { get; }

    /// <summary>The limit that ended the search, if one did; its bound may have met its plan by then.</summary>
    internal string? CutShortBy { get; init; }

    /// <summary>The user's task, if it was shown to have no plan in its own terms, and not as blocks.</summary>
    internal PlanningTask? UnsolvableTask { get; init; }

    /// <summary>Whether the bound rests on a blocks problem for each case of the goal.</summary>
    internal bool IsByCases { get; init; }

    internal bool HasPlan => Status is PlanStatus.Optimal or PlanStatus.Feasible;

    internal string UnitName => NameOf(Unit);

    internal long? StateVariables { get; init; }

    /// <summary>How many actions or moves each parallel step has.</summary>
    internal int[]? StepSizes => Plan?.StepSizes;

    internal static string NameOf(PlanUnit unit) => unit == PlanUnit.Moves ? "move" : "action";

    /// <summary>
    /// The same as <see cref="HasPictures"/>, which may have to execute the plan once more, with a way to end that.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public bool FindPictures(CancellationToken cancellation) => Pictures.Get(cancellation) is not null;

    /// <summary>
    /// Groups what there is one of for each action or move, such as <see cref="Steps"/>, by parallel step.
    /// </summary>
    /// <returns>Null without a <see cref="Schedule"/>.</returns>
    public IReadOnlyList<IReadOnlyList<T>>? InSteps<T>(IEnumerable<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return StepSizes is null ? null : Runs.Split(items, StepSizes);
    }

    /// <summary>
    /// Writes the plan as a PDDL plan file, with its cost in a last comment; or nothing without a plan. A problem
    /// without a domain gets the actions of the standard one.
    /// </summary>
    public void WritePddl(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        if (Plan is not null)
            PddlPlan.Write(writer, File, Plan);
    }
}
