using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Reading;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Recognition;
using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning;

/// <summary>A problem that has been read and checked, ready for <see cref="Planner.Solve"/>.</summary>
public sealed class ProblemFile
{
    private readonly Problem? stacks;
    private readonly PlanningTask? task;
    private readonly Lazy<Recognized>? recognized;
    private IReadOnlyList<Twist>? twists;

    internal ProblemFile(Problem problem, params IReadOnlyList<string> warnings) =>
        (stacks, Warnings) = (problem, warnings);

    /// <summary>Recognition waits until something needs to know of blocks.</summary>
    internal ProblemFile(PlanningTask task, Recognizer recognizer) =>
        (this.task, recognized) = (task, new(() => recognizer.Recognize(task)));

    /// <summary>A task to be searched as it stands.</summary>
    internal ProblemFile(PlanningTask task) =>
        (this.task, recognized) = (task, new(Recognized.Not("it is taken as any task")));

    /// <summary>The name that the file gives the problem, if any.</summary>
    public string? Name => task?.Definition.Name ?? Problem.Title;

    /// <summary>
    /// The blocks, as the initial state spells them; from PDDL, in lower case. For a PDDL task that is not the blocks
    /// world, all its objects.
    /// </summary>
    public IReadOnlyList<string> Blocks =>
        field ??= IsBlocksWorld ? Problem.Names : [.. Task.Objects.All.Select(each => each.Name)];

    /// <summary>What was odd about the file, but plain enough to go on with.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => field ??= recognized?.Value.Warning is { } warning ? [.. Task.Warnings, warning] : Task.Warnings;
        private init;
    }

    /// <summary>
    /// What any answer for this problem may rest on that the files do not say, such as a name that is never declared;
    /// or null. Show it with the answer.
    /// </summary>
    public string? Caveat => task?.Guesses is [_, ..] guesses ? $"this may rest on {Words.List(guesses)}" : null;

    /// <summary>The path or name of what it was read from; <c>&lt;problem&gt;</c> if it was built or drawn.</summary>
    public string SourceName { get; internal set; } = "<problem>";

    /// <summary>The name in the user's own spelling.</summary>
    public string? Title => task?.Definition.Spelling ?? Problem.Title;

    /// <summary>Whether it was read from PDDL.</summary>
    public bool IsPddl => task is not null;

    /// <summary>Whether it asks for the cheapest plan, by a PDDL metric or by weights.</summary>
    public bool HasMetric => task?.HasMetric ?? stacks?.Costs is not null;

    internal Optimum Optimum { get; } = new();

    internal bool IsBlocksWorld => stacks is not null || Pddl is not null;

    /// <summary>Whether it has the key <c>arms</c> or <c>weights</c>.</summary>
    internal bool IsVariant => stacks?.IsVariant == true;

    /// <summary>What the lengths of such a problem count, on any road and in any form of plan; else null.</summary>
    internal PlanUnit? VariantUnit =>
        !IsVariant ? null
        : Stated.Arms is null ? PlanUnit.Moves
        : PlanUnit.Actions;

    /// <summary>The theory of limited tables knows only one hand, and no prices.</summary>
    internal bool SuitsBlocksRoads =>
        IsBlocksWorld && !(IsVariant && Problem is { HasLimitedTable: true, IsVariant: true });

    /// <summary>For a PDDL task, why it is not proven to be the blocks world; else null.</summary>
    internal Obstacle? WhyNotBlocks => recognized?.Value.Obstacle;

    /// <summary>What a search for moves sees. It has no hand, unless it has several.</summary>
    internal Problem Problem =>
        field ??= IsVariant
            ? Stated.Simplified()
            : stacks ?? Reduction?.Problem ?? throw new InvalidOperationException("The task is not the blocks world.");

    /// <summary>The blocks as the file has them, with any that starts in the hand.</summary>
    internal Problem Stated =>
        Pddl is { HeldAtStart: not World.Blocks.Nothing and int held } blocks
            ? blocks.Whole with { Arms = new(1) { HeldAtStart = [held] } }
            : stacks ?? Pddl?.Whole ?? Problem;

    /// <summary>What a search for actions sees. A problem without a domain gets the standard one.</summary>
    internal PlanningTask Task => task ?? (field ??= new StandardPddl(Stated).ToTask());

    /// <summary>The same for parallel steps. Without a domain or arms, its actions are whole moves.</summary>
    internal PlanningTask TaskForSteps => task ?? (field ??= new StandardPddl(Stated, hasSteps: true).ToTask());

    /// <summary>Set if the task is PDDL, and the blocks world.</summary>
    internal BlocksTask? Pddl => recognized?.Value.Blocks;

    internal Twist? ProvenTwist => FindTwists(CancellationToken.None) is [{ IsProven: true } proven, ..] ? proven : null;

    /// <summary>In its domain, or else in the standard one.</summary>
    internal Scale Scale =>
        IsPddl ? new(Pddl?.Vocabulary.HasArm == true, Reduction?.HalfMoves ?? 0)
        : IsVariant ? new(Stated.Arms?.Count == 1)
        : new(Problem.Places is null);

    private HandReduction? Reduction =>
        field ??= Pddl is { Goal: var goal } blocks
            ? new HandReduction(blocks.Whole, blocks.HeldAtStart, goal.Held, goal.MayEndInHand)
            : null;

    /// <summary>
    /// Reads a problem from a YAML, JSON or PDDL file. For PDDL, the domain is one in the same file or folder, or else
    /// a standard one.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or is not a problem.</exception>
    public static ProblemFile Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ProblemLoader.LoadOne(ProblemSource.Load(path));
    }

    /// <summary>Reads a PDDL problem with its domain.</summary>
    /// <exception cref="InputException">
    /// A file cannot be read, or they are not a classical domain and a problem.
    /// </exception>
    public static ProblemFile Load(string domainPath, string problemPath)
    {
        ArgumentNullException.ThrowIfNull(domainPath);
        ArgumentNullException.ThrowIfNull(problemPath);
        return ProblemLoader.LoadOne(ProblemSource.Load(domainPath), ProblemSource.Load(problemPath));
    }

    /// <summary>Reads a problem from text. PDDL text may hold the domain as well as the problem.</summary>
    /// <exception cref="InputException">The text is not a problem.</exception>
    public static ProblemFile Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ProblemLoader.LoadOne(new ProblemSource("<text>", text));
    }

    /// <summary>Makes a problem from stacks, each listed from the table upwards.</summary>
    /// <param name="initial">Every block, once.</param>
    /// <param name="goal">A block that is left out may end anywhere.</param>
    /// <param name="table">Null for an unlimited table.</param>
    /// <exception cref="InputException">The stacks break a rule of problem files.</exception>
    public static ProblemFile FromStacks(
        IEnumerable<IEnumerable<string>> initial,
        IEnumerable<IEnumerable<string>> goal,
        TableLimits? table = null
    )
    {
        ArgumentNullException.ThrowIfNull(initial);
        ArgumentNullException.ThrowIfNull(goal);
        var start = ProblemBuilder.Stacks(initial, nameof(initial));
        return ProblemBuilder.Build(start, ProblemBuilder.Stacks(goal, nameof(goal)), clear: null, table);
    }

    /// <summary>Makes a problem whose goal says only what some blocks stand on, and which are clear.</summary>
    /// <param name="initial">Every block, once, in stacks from the table upwards.</param>
    /// <param name="goal">For a block, its support: a block, a place, or <c>table</c>.</param>
    /// <param name="clear">The blocks that must end with nothing on them.</param>
    /// <param name="table">Null for an unlimited table.</param>
    /// <exception cref="InputException">The values break a rule of problem files.</exception>
    public static ProblemFile FromPartialGoal(
        IEnumerable<IEnumerable<string>> initial,
        IReadOnlyDictionary<string, string> goal,
        IEnumerable<string>? clear = null,
        TableLimits? table = null
    )
    {
        ArgumentNullException.ThrowIfNull(initial);
        ArgumentNullException.ThrowIfNull(goal);
        var start = ProblemBuilder.Stacks(initial, nameof(initial));
        return ProblemBuilder.Build(start, ProblemBuilder.Supports(goal, nameof(goal)), clear, table);
    }

    /// <summary>The same problem with the key <c>arms</c>: its plans are picks and puts, and count actions.</summary>
    /// <exception cref="InputException">It is PDDL, or the number breaks a rule of problem files.</exception>
    public ProblemFile WithArms(int arms) => With(problem => ProblemBuilder.WithArms(problem, arms));

    /// <summary>The same problem with the key <c>weights</c>: the best plan is the cheapest.</summary>
    /// <param name="weights">What a move of a block costs, or with arms each action on it; 1 if not given.</param>
    /// <exception cref="InputException">It is PDDL, or the values break a rule of problem files.</exception>
    public ProblemFile WithWeights(IReadOnlyDictionary<string, decimal> weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return With(problem => ProblemBuilder.WithWeights(problem, weights));
    }

    /// <summary>Says in words whether a PDDL problem is solved as blocks or as any task, and why.</summary>
    /// <exception cref="InputException">The encoding is unknown.</exception>
    public string DescribeRoad(string encoding = AutoChoice.Name)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return EncodingChoice.DescribeRoad(this, encoding);
    }

    /// <summary>
    /// For other PDDL, the ways to see it as blocks with a twist; the one that is proven, if any, first.
    /// </summary>
    internal IReadOnlyList<Twist> FindTwists(CancellationToken cancellation) =>
        twists ??= task is null || IsBlocksWorld
            ? []
            : [.. Twist.AllOf(task, cancellation).OrderBy(twist => !twist.IsProven)];

    internal Instance ToInstance(long memory, bool hasSteps, CancellationToken cancellation) =>
        new(() => Problem, () => hasSteps ? TaskForSteps : Task, cancellation)
        {
            Memory = memory,
            HasSteps = hasSteps,
            HasStepsOfMoves = hasSteps && stacks is { Arms: null },
        };

    /// <summary>A plan from the search, with the half moves that a PDDL problem's hand adds.</summary>
    internal IReadOnlyList<Move> Complete(IReadOnlyList<Move> plan) => Reduction?.Complete(plan) ?? plan;

    private ProblemFile With(Func<Problem, Problem> change) =>
        stacks is null
            ? throw new InputException("a PDDL problem has the arms and the costs of its domain")
            : new(change(stacks), Warnings) { SourceName = SourceName };
}
