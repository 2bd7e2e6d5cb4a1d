using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Recognition;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning;

/// <summary>A problem that has been read and checked, ready for <see cref="Planner.Solve"/>.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(StatedProblem stated) => Stated = stated;

    internal ProblemFile(Problem problem)
        : this(new StatedProblem(problem)) { }

    /// <summary>The name that the file gives the problem, if any.</summary>
    public string? Name => Stated.Task?.Definition.Name ?? Stated.Blocks?.Title;

    /// <summary>
    /// The blocks, as the initial state spells them; from PDDL, in lower case. For a PDDL task that is not the blocks
    /// world, all its objects.
    /// </summary>
    public IReadOnlyList<string> Blocks => Stated.Names;

    /// <summary>What was odd about the file, but plain enough to go on with.</summary>
    public IReadOnlyList<string> Warnings => Stated.Warnings;

    /// <summary>
    /// What any answer for this problem may rest on that the files do not say, such as a name that is never declared;
    /// or null. Show it with the answer.
    /// </summary>
    public string? Caveat =>
        Stated.Task?.Guesses is [_, ..] guesses ? $"this may rest on {Words.List(guesses)}" : null;

    /// <summary>The path or name of what it was read from; <c>&lt;problem&gt;</c> if it was built or drawn.</summary>
    public string SourceName { get; internal set; } = "<problem>";

    /// <summary>The name in the user's own spelling.</summary>
    public string? Title => Stated.Task?.Definition.Spelling ?? Stated.Blocks?.Title;

    /// <summary>Whether it was read from PDDL.</summary>
    public bool IsPddl => Stated.Task is not null;

    /// <summary>Whether it asks for the cheapest plan, by a PDDL metric or by weights.</summary>
    public bool HasMetric => Stated.Task?.HasMetric ?? Stated.Blocks?.Costs is not null;

    internal StatedProblem Stated { get; }

    internal Problem StatedBlocks => Stated.Blocks ?? Problem;

    internal Optimum Optimum { get; } = new();

    internal bool IsBlocksWorld => Stated.Blocks is not null;

    /// <summary>Whether it has the key <c>arms</c> or <c>weights</c>.</summary>
    internal bool IsVariant => Stated.WithoutDomain?.IsVariant == true;

    /// <summary>What the lengths of such a problem count, on any road and in any form of plan; else null.</summary>
    internal PlanUnit? VariantUnit =>
        !IsVariant ? null
        : StatedBlocks.Arms is null ? PlanUnit.Moves
        : PlanUnit.Actions;

    /// <summary>The theory of limited tables knows only one hand, and no prices.</summary>
    internal bool SuitsBlocksRoads =>
        IsBlocksWorld && !(IsVariant && Problem is { HasLimitedTable: true, IsVariant: true });

    /// <summary>For a PDDL task, why it is not proven to be the blocks world; else null.</summary>
    internal Obstacle? WhyNotBlocks => Stated.WhyNotBlocks;

    /// <summary>What a search for moves sees. It has no hand, unless it has several.</summary>
    internal Problem Problem =>
        field ??= IsVariant
            ? StatedBlocks.Simplified()
            : Stated.WithoutDomain ?? Reduction?.Problem ?? throw new InvalidOperationException("The task is not the blocks world.");

    /// <summary>What a search for actions sees. A problem without a domain gets the standard one.</summary>
    internal PlanningTask Task => Stated.Task ?? (field ??= new StandardPddl(StatedBlocks).ToTask());

    /// <summary>The same for parallel steps. Without a domain or arms, its actions are whole moves.</summary>
    internal PlanningTask TaskForSteps => Stated.Task ?? (field ??= new StandardPddl(StatedBlocks, hasSteps: true).ToTask());

    /// <summary>Set if the task is PDDL, and the blocks world.</summary>
    internal BlocksTask? Pddl => Stated.BlocksTask;

    internal Recognition.Twists.Twist? ProvenTwist => Stated.FindProvenTwist(CancellationToken.None);

    /// <summary>In its domain, or else in the standard one.</summary>
    internal Scale Scale =>
        IsPddl ? new(Pddl?.Vocabulary.HasArm == true, Reduction?.HalfMoves ?? 0)
        : IsVariant ? new(StatedBlocks.Arms?.Count == 1)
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
        var end = ProblemBuilder.Stacks(goal, nameof(goal));
        return new(ProblemBuilder.Build(start, end, clear: null, TableLimits.KeysOf(table)));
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
        var end = ProblemBuilder.Supports(goal, nameof(goal));
        return new(ProblemBuilder.Build(start, end, clear, TableLimits.KeysOf(table)));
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

    internal Instance ToInstance(long memory, bool hasSteps, CancellationToken cancellation) =>
        new(() => Problem, () => hasSteps ? TaskForSteps : Task, cancellation)
        {
            Memory = memory,
            HasSteps = hasSteps,
            HasStepsOfMoves = hasSteps && Stated.WithoutDomain is { Arms: null },
        };

    /// <summary>A plan from the search, with the half moves that a PDDL problem's hand adds.</summary>
    internal IReadOnlyList<Move> Complete(IReadOnlyList<Move> plan) => Reduction?.Complete(plan) ?? plan;

    private ProblemFile With(Func<Problem, Problem> change) =>
        Stated.WithoutDomain is not { } blocks
            ? throw new InputException("a PDDL problem has the arms and the costs of its domain")
            : new(new StatedProblem(change(blocks), Warnings)) { SourceName = SourceName };
}
