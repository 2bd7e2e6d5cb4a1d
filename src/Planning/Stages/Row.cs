using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Stages;

/// <summary>What runs for one kind of problem.</summary>
/// <param name="Encoding">The main one, which results name unless a stage has its own.</param>
/// <param name="Phases">In order.</param>
internal sealed record Row(PlanEncoding Encoding, params Phase[] Phases)
{
    /// <summary>If the user asked for the encoding: the one that <c>auto</c> would have taken. Else null.</summary>
    public PlanEncoding? InPlaceOf { get; init; }
}

/// <summary>
/// Stages that take turns, each with work in proportion to its weight. The phase ends with its first stage, or when
/// its budget is spent. A stage that comes in a later phase too goes on there from where it was.
/// </summary>
internal sealed record Phase(params (IStage Stage, int Weight)[] Turns)
{
    public Phase(IStage stage)
        : this((stage, 1)) { }

    public Budget Budget { get; init; } = Budget.All;

    /// <summary>Null if it always runs.</summary>
    public Condition? If { get; init; }
}

/// <summary>How much work a phase gets. It may depend on the time limit, but never on the clock.</summary>
internal sealed record Budget(string Text, Func<TimeSpan?, Ticks> Under)
{
    /// <summary>No share of a limit is more, so that under a long one the last phase soon gets its turn.</summary>
    private const double MostSeconds = 100;

    public static Budget All { get; } = new("", _ => Ticks.Endless);

    public static Budget Seconds(double seconds) => new($"{seconds} s", _ => Ticks.OfSeconds(seconds));

    /// <summary>Without a limit a signal may come at any time, so a limit of a second stands in.</summary>
    public static Budget PercentOfLimit(int percent) =>
        new($"{percent}%", limit => Ticks.OfSeconds(Math.Min(MostSeconds, percent * (limit?.TotalSeconds ?? 1) / 100)));

    public static Budget LimitOrSeconds(double seconds) =>
        new($"the limit, or else {seconds} s", limit => limit is null ? Ticks.OfSeconds(seconds) : Ticks.Endless);
}

/// <summary>What must hold when a phase's turn comes.</summary>
internal sealed record Condition(string Text, Predicate<SearchContext> Holds)
{
    /// <summary>One that does not is there to be watched or tested, and so has the problem to itself.</summary>
    public static Condition SolverLearns { get; } = new("`cdcl`", search => search.Solvers.Learn);

    public static Condition NoPlan { get; } = new("no plan yet", search => search.Incumbent.BestLength is null);

    /// <summary>A search of the states settles fewer blocks sooner.</summary>
    public static Condition ArmsHaveAPlan { get; } =
        new($"arms have a plan for over {Costs.FewBlocks} blocks", search =>
            search.Incumbent.BestLength is not null
            && search.Instance.Problem is { Arms: not null, Count: > Costs.FewBlocks });

    public static Condition AnyPlanWillDo { get; } = new("`any`", search => search.Incumbent.Settings.TakesAnyPlan);

    public static Condition AtMostBlocks(int count) =>
        new($"up to {count} blocks", search => search.Instance.Problem.Count <= count);

    public static Condition PlanIsLongerThan(int length) =>
        new($"over {length} actions", search => search.Incumbent.BestLength > length);
}
