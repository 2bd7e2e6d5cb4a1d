using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning;

/// <summary>How to search, and when to stop. Each option means what the command-line flag of its name does.</summary>
public sealed record PlannerOptions
{
    /// <summary>The most that <see cref="Threads"/> may be.</summary>
    public static int MostThreads => 64;

    /// <summary>
    /// <c>auto</c>; for the blocks world <c>relation</c>, <c>direct</c>, <c>binary</c>, <c>pruned</c>,
    /// <c>deadlock</c>, <c>order</c> or <c>arms</c>; for any PDDL <c>ground</c> or <c>search</c>; for parallel steps
    /// <c>forall</c> or <c>exists</c>. Or the path of a file <c>NAME.axioms</c>, or the name of a shipped one.
    /// </summary>
    public string Encoding { get => UserEncoding?.Name ?? field; init; } = EncodingChoice.Auto;

    /// <summary>An encoding of your own, which then takes the place of <see cref="Encoding"/>.</summary>
    public UserEncoding? UserEncoding { get; init; }

    /// <summary>If null, the fewest steps for an encoding with parallel steps, and else the least cost.</summary>
    public PlanObjective? Objective { get; init; }

    /// <summary><c>cdcl</c>, <c>dpll</c> or <c>verified</c>.</summary>
    public string Solver { get; init; } = "cdcl";

    /// <summary>An outside solver to use instead, such as <c>cadical -q {}</c>. No shell is involved.</summary>
    public string? SolverCommand { get; init; }

    /// <summary>
    /// Any but 0 shuffles the order in which <c>cdcl</c> first tries variables, unless it is traced. It also takes the
    /// place of <c>{seed}</c> in <see cref="SolverCommand"/>.
    /// </summary>
    public int SolverSeed { get; init; }

    /// <summary>The most wall-clock time for the search.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most memory, in bytes, that the whole process may come to hold during the search.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>The search ends once it has shown that no plan has this many moves, or actions, or fewer.</summary>
    public int? MaxMoves { get; init; }

    /// <summary>
    /// How many solvers race, from 1 to 64. With more than one, which of the shortest plans is found varies by run.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>Hears of each better bound and each better plan, on the thread that searches.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>Time that counts against the limit and has passed already, as in reading the problem.</summary>
    public TimeSpan AlreadySpent { get; init; }

    /// <summary>Hears each step of the solver, which must then be <c>dpll</c>.</summary>
    public SearchTrace? Trace { get; init; }

    /// <summary>Hears of each length as it is decided, on the thread that searches.</summary>
    public Action<LengthTried>? OnLength { get; init; }

    /// <summary>The options that a caller gave, or the defaults.</summary>
    internal static PlannerOptions Checked(PlannerOptions? options)
    {
        options ??= new PlannerOptions();
        ArgumentNullException.ThrowIfNull(options.Encoding);
        ArgumentNullException.ThrowIfNull(options.Solver);
        if (!Enum.IsDefined(options.Objective ?? PlanObjective.Cost))
            throw new ArgumentOutOfRangeException(nameof(options), "The objective is unknown.");
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxMoves ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegative(options.MemoryLimit ?? 0);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Threads, MostThreads);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.AlreadySpent, TimeSpan.Zero);
        return options;
    }
}
