using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Recognition;
using static BlocksPlanner.Encodings.EncodingCatalog;
using static BlocksPlanner.Planning.Stages.Budget;
using static BlocksPlanner.Planning.Stages.Condition;

namespace BlocksPlanner.Planning;

/// <summary>The kinds of problem that <c>auto</c> tells apart.</summary>
internal enum ProblemKind
{
    /// <summary>Few enough blocks for the encoding that is taught first.</summary>
    Tiny,
    UnlimitedTable,
    SeveralArms,
    Places,

    /// <summary>More blocks on a limited table than <c>order</c> could prove anything of.</summary>
    ManyOnPlaces,

    /// <summary>Several arms on a limited table, or weights that <c>order</c> is slow on.</summary>
    ArmsOnPlaces,

    /// <summary>The same with so many blocks that grounding would take gigabytes, and prove nothing.</summary>
    ManyWithArmsOnPlaces,
    AnyTask,
}

/// <summary>
/// What runs, for each kind of problem and each objective. This table is all that <c>auto</c> is, and
/// docs/portfolio.md prints it.
/// </summary>
internal static class Portfolio
{
    private const int MostTinyBlocks = 6, MostBlocksToGround = 30, MostBlocksForOrder = 500;

    // A stage that is in several phases of a row is resumed, so it must be one object.
    private static readonly IStage Main = new Encoded(), Greedy = AnyPlanSearch.Greedy, Width = AnyPlanSearch.Width,
        Horizons = new Race(EncodingCatalog.Exists), OwnHorizons = new Race(),
        Cheaper = new CheaperPlans(), Few = new FewStates(), Cuts = new Landmarks();

    private static readonly Phase FirstPlan = new(new FirstPlan()), Grounding = new(new Grounding()),
        NoPlanByTheory = new(new FirstPlan { OffersPlan = false }),
        Twists = new(new Twists()), Cases = new(new GoalCases()), Encode = new(Main), Mutexes = new(new Mutexes()),
        CheapMutexes = new(new Mutexes(onlyIfCheap: true)),
        TidyAnyPlan = new(new BriefLocalSearch()) { If = AnyPlanWillDo },
        OverStates = new((Greedy, 2), (Width, 1)),
        OverStatesAndHorizons = new((Greedy, 2), (Width, 1), (Horizons, 1)),
        LocalSearchAlone = new(new EndlessLocalSearch()) { Budget = LimitOrSeconds(3) };

    private static readonly Row OneHand = new(Deadlock, FirstPlan, Encode),
        WithArms = new(EncodingCatalog.Arms, FirstPlan, Encode);

    private static readonly Phase OnUnlimitedTable =
        new(new OnReduction<Move>("an unlimited table", search => UnlimitedTable.Of(search.Instance), OneHand));

    private static readonly Row OnPlaces = new(Order,
        FirstPlan, TidyAnyPlan, OnUnlimitedTable, new(new LocalSearchWhileItPays()),
        Encode with { If = AtMostBlocks(MostBlocksForOrder) }, LocalSearchAlone);

    private static readonly IStage ArmsBound = new OnReduction<ActionCall>(
        "arms on an unlimited table", search => new ArmsWithoutLimits(search.Instance.Problem), WithArms);

    private static readonly Phase[] OnPlainBlocks =
    [
        new(new OnReduction<ActionCall>(
            "one hand, briefly", OfOneHand, new(Order, FirstPlan, new(new BriefLocalSearch())))
        { TidiesAnyPlan = true }),
        new(new SureMoves()),
        new((new OnReduction<ActionCall>("one hand", OfOneHand, OnPlaces), 4), (ArmsBound, 1)) { If = ArmsHaveAPlan },
        new(ArmsBound) { If = ArmsHaveAPlan },
    ];

    /// <summary>The cheapest plan of a ground task.</summary>
    public static Phase[] Cheapest { get; } =
    [
        OverStates with { Budget = Seconds(0.33) },
        CheapMutexes,
        new(Cuts) { Budget = PercentOfLimit(10), If = SolverLearns },
        OverStatesAndHorizons with { Budget = PercentOfLimit(40) },
        // The longer the plan, the less likely a proof.
        new((Cheaper, 5), (Main, 1)) { Budget = PercentOfLimit(20), If = PlanIsLongerThan(20) },
        new((Cheaper, 5), (Main, 1)) { Budget = PercentOfLimit(40), If = PlanIsLongerThan(40) },
        new(Cuts) { If = SolverLearns },
        Encode with { Budget = Seconds(0.02), If = SolverLearns },
        new((Few, 3), (Main, 1), (Cheaper, 1)) { If = SolverLearns },
        new(Few) { If = NoPlan },
        OverStatesAndHorizons with { Budget = Seconds(10) },
        Mutexes,
        new((Main, 4), (Cheaper, 1)),
        new((new Encoded(UniformCost), 4), (Cheaper, 1)),
    ];

    /// <summary>An objective of null stands for both cost and any: a search for any plan just ends sooner.</summary>
    public static IReadOnlyList<(ProblemKind Kind, PlanObjective? Objective, Row Row)> Auto { get; } =
    [
        (ProblemKind.Tiny, null, new(Direct, FirstPlan, TidyAnyPlan, Encode)),
        (ProblemKind.UnlimitedTable, null, OneHand),
        (ProblemKind.UnlimitedTable, PlanObjective.Steps, new(Deadlock, NoPlanByTheory, new(new FewestSteps()))),
        (ProblemKind.SeveralArms, null, WithArms),
        (ProblemKind.Places, null, OnPlaces),
        (ProblemKind.ManyOnPlaces, null, new(Deadlock, FirstPlan, TidyAnyPlan, OnUnlimitedTable, LocalSearchAlone)),
        (ProblemKind.ArmsOnPlaces, PlanObjective.Cost,
            new(Ground, [.. OnPlainBlocks, Grounding, .. Cheapest])),
        (ProblemKind.ArmsOnPlaces, PlanObjective.Any,
            new(Ground, [.. OnPlainBlocks, Grounding, OverStatesAndHorizons, .. Cheapest])),
        (ProblemKind.ManyWithArmsOnPlaces, null, new(EncodingCatalog.Arms, OnPlainBlocks)),
        (ProblemKind.AnyTask, PlanObjective.Cost, new(Ground, [Twists, Cases, Grounding, .. Cheapest])),
        (ProblemKind.AnyTask, PlanObjective.Any,
            new(Ground, [Twists, Cases, Grounding, OverStatesAndHorizons, .. Cheapest])),
    ];

    /// <summary>For the fewest steps of any other problem, and for either parallel encoding by name.</summary>
    /// <remarks>No horizon shows that there is no plan, so the searches over states get a small share.</remarks>
    public static Row Steps { get; } = new(Forall,
        Grounding,
        Mutexes,
        new(OwnHorizons) { Budget = Seconds(0.33), If = AnyPlanWillDo },
        new((OwnHorizons, 150), (Greedy, 2), (Width, 1)) { If = AnyPlanWillDo },
        Encode with { Budget = Seconds(0.1) },
        new((Main, 36), (Greedy, 2), (Width, 1)));

    public static Row OnlyFirstPlan { get; } = new(Deadlock, FirstPlan);

    /// <summary>Around an encoding for blocks that is asked for by name.</summary>
    public static Phase[] NamedForBlocks { get; } = [FirstPlan, TidyAnyPlan, Encode];

    /// <summary>Around a user's encoding, which must find its own plan.</summary>
    public static Phase[] NamedByUser { get; } = [NoPlanByTheory, Encode];

    /// <summary>Around an encoding for blocks, where they are a task's twist.</summary>
    public static Phase[] NamedForTwist { get; } = [Twists];

    public static Phase[] NamedForTask { get; } =
    [
        Grounding, OverStates with { Budget = Seconds(0.33) }, CheapMutexes, OverStates with { Budget = Seconds(10) },
        Mutexes, Encode,
    ];

    public static Row For(ProblemKind kind, PlanObjective objective, PlanEncoding? requested)
    {
        if (requested is null && objective == PlanObjective.Steps)
            return Auto.First(row => row.Objective == objective).Row;
        var wanted = objective == PlanObjective.Any ? objective : PlanObjective.Cost;
        var auto = Auto.First(row => row.Kind == kind && (row.Objective ?? wanted) == wanted).Row;
        return requested switch
        {
            null => auto,
            { IsParallel: true } => Steps with { Encoding = requested, InPlaceOf = Steps.Encoding },
            { TakesBlocks: false } => new(requested, NamedForTask) { InPlaceOf = UniformCost },
            _ when kind == ProblemKind.AnyTask => new(requested, NamedForTwist),
            UntrustedEncoding => new(requested, NamedByUser) { InPlaceOf = auto.Encoding },
            _ => new(requested, NamedForBlocks) { InPlaceOf = auto.Encoding },
        };
    }

    /// <summary>For the blocks problem of a twist, where only the length matters and nothing is taught.</summary>
    public static Row ForRelaxation(Problem problem) => problem.Arms?.Count > 1 ? WithArms : OneHand;

    public static Row ForCase(OpenBlocks open) => open.HasPlaces ? OnPlaces : OneHand;

    private static PlainBlocks OfOneHand(SearchContext search) => new(search.Instance, search.Stated.RequiredBlocks);

    public static ProblemKind KindOf(ProblemFile file, Instance instance)
    {
        if (file.NoHand is null)
            return ProblemKind.AnyTask;
        var problem = instance.Problem;
        // Where one hand has no plan, several may, and only the task can tell.
        if (!file.PrefersTheory)
            return problem is { Count: > MostBlocksToGround, Arms: not null } && instance.FindImpossibility() is null
                ? ProblemKind.ManyWithArmsOnPlaces
                : ProblemKind.ArmsOnPlaces;
        if (problem.Arms is not null)
            return ProblemKind.SeveralArms;
        if (problem is { Count: <= MostTinyBlocks, Costs: null, HasPlacesOrCeilings: false })
            return ProblemKind.Tiny;
        bool stacksCanBind = problem.MaxStacks is not null && GoalConflicts.Find(problem) is null
            && instance.TableKind != TableKind.Unlimited;
        if (!problem.HasPlacesOrCeilings && !stacksCanBind)
            return ProblemKind.UnlimitedTable;
        return problem.Count <= MostBlocksForOrder ? ProblemKind.Places : ProblemKind.ManyOnPlaces;
    }
}
