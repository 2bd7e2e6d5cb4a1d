using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Reading;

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
    public string? Caveat => CaveatOf(Stated.Task?.Guesses ?? []);

    /// <summary>The path or name of what it was read from; <c>&lt;problem&gt;</c> if it was built or drawn.</summary>
    public string SourceName { get; internal set; } = "<problem>";

    /// <summary>The name in the user's own spelling.</summary>
    public string? Title => Stated.Task?.Definition.Spelling ?? Stated.Blocks?.Title;

    /// <summary>Whether it was read from PDDL.</summary>
    public bool IsPddl => Stated.Task is not null;

    /// <summary>Whether it asks for the cheapest plan, by a PDDL metric or by weights.</summary>
    public bool HasMetric => Stated.Task?.HasMetric ?? Stated.Blocks?.Costs is not null;

    /// <summary>
    /// For a problem that was read: changes when its text or its domain does, so that a stale result shows.
    /// </summary>
    public string Fingerprint =>
        field ??= $"{Checksum.Of($"{TextChecksum} {string.Join(' ', Stated.Task?.Domain.Definition.Sections ?? [])}"):x8}";

    internal StatedProblem Stated { get; }

    /// <summary>Of the text that it was read from, if any.</summary>
    internal uint TextChecksum { get; set; }

    /// <summary>The caveat for an answer that says nothing of which plan is best.</summary>
    internal string? CaveatOnValidity => CaveatOf([.. Stated.Task?.Guesses.Except([CostCheck.NoMetric]) ?? []]);

    internal Optimum Optimum { get; } = new();

    /// <summary>What a search for moves sees. Null unless it is the blocks world.</summary>
    internal NoHand? NoHand => field ??= NoHand.Of(Stated);

    /// <summary>
    /// Whether it can be searched in moves. The theory of limited tables knows one hand, and no free moves.
    /// </summary>
    internal bool HasTheory =>
        NoHand is { Inner: { HasLimitedTable: false } or { Arms: null, HasFreeMoves: false } };

    /// <summary>Whether <c>auto</c> searches it in moves.</summary>
    internal bool PrefersTheory =>
        HasTheory && NoHand?.Inner is not { HasLimitedTable: true, Costs.AreFewAndUneven: true };

    /// <summary>
    /// With the key <c>arms</c> or <c>weights</c>, what lengths count in any form of plan; else null.
    /// </summary>
    internal PlanUnit? FixedUnit => Stated.WithoutDomain is { IsVariant: true } ? NoHand?.Unit : null;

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

    /// <summary>
    /// States the problem, with the form of answer that <see cref="Scorer.Strict"/> takes. PDDL is quoted, unless it is
    /// the plain blocks world with a hand that starts and ends empty. All else is put into English.
    /// </summary>
    /// <param name="mayHaveNoPlan">Whether it says how to answer that there is no plan, whatever the goal.</param>
    public string ToPrompt(bool mayHaveNoPlan = false) =>
        Stated.Task is { } task && (Stated.Blocks is null || NoHand?.HalfMoves != 0)
            ? Generating.Prompt.For(task)
            : Generating.Prompt.For(Stated.RequiredBlocks, mayHaveNoPlan);

    /// <summary>Says in words whether a PDDL problem is solved as blocks or as any task, and why.</summary>
    /// <exception cref="InputException">The encoding is unknown.</exception>
    public string DescribeRoad(string encoding = EncodingChoice.Auto) => DescribeRoad(encoding, default);

    /// <inheritdoc cref="DescribeRoad(string)"/>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public string DescribeRoad(string encoding, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return EncodingChoice.DescribeRoad(this, EncodingChoice.Find(encoding), cancellation);
    }

    /// <summary>Whether it is blocks, or so nearly that it helps to hear why it is not solved as such.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public bool LooksLikeBlocks(CancellationToken cancellation = default) => Stated.LooksLikeBlocks(cancellation);

    /// <summary>Whether the cost of a plan says more than its length in a unit.</summary>
    internal bool HasCostBeyondLength(PlanUnit unit) => HasMetric && (unit == PlanUnit.Actions || !IsPddl);

    /// <inheritdoc cref="NoHand.Convert"/>
    internal int Convert(int length, PlanUnit from, PlanUnit to) => NoHand?.Convert(length, from, to) ?? length;

    /// <summary>Only the views that it has may be asked for: there are blocks only in the blocks world.</summary>
    internal Instance ToInstance(long memory, bool hasSteps, CancellationToken cancellation) =>
        new(
            () => NoHand?.Inner ?? throw new InvalidOperationException("The task is not the blocks world."),
            () => Stated.Task ?? new BlocksAsTask(Stated.RequiredBlocks, hasSteps).Inner,
            cancellation
        )
        {
            Memory = memory,
            HasSteps = hasSteps,
            HasStepsOfMoves = hasSteps && Stated.WithoutDomain is { Arms: null },
        };

    private static string? CaveatOf(IReadOnlyList<string> guesses) =>
        guesses is [] ? null : $"this may rest on {Words.List(guesses)}";

    private ProblemFile With(Func<Problem, Problem> change) =>
        Stated.WithoutDomain is not { } blocks
            ? throw new InputException("a PDDL problem has the arms and the costs of its domain")
            : new(new StatedProblem(change(blocks), Warnings)) { SourceName = SourceName };
}
