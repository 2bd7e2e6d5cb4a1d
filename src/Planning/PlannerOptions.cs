using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Searching;

namespace BlocksPlanner.Planning;

/// <summary>How to search, and when to stop. Each option means what the command-line flag of its name does.</summary>
public sealed record PlannerOptions
{
    internal const int MostThreads = 64;

    /// <summary>
    /// <c>auto</c>; for the blocks world <c>relation</c>, <c>direct</c>, <c>binary</c>, <c>pruned</c>,
    /// <c>deadlock</c> or <c>order</c>; for any PDDL <c>ground</c> or <c>search</c>.
    /// </summary>
    public string Encoding { get; init; } = EncodingChoice.Auto;

    /// <summary><c>cdcl</c>, <c>dpll</c> or <c>verified</c>.</summary>
    public string Solver { get; init; } = "cdcl";

    /// <summary>An outside solver to use instead, such as <c>cadical -q {}</c>. No shell is involved.</summary>
    public string? SolverCommand { get; init; }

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

    /// <summary>Time that counts against the limit and has passed already, in reading the problem.</summary>
    internal TimeSpan AlreadySpent { get; init; }

    /// <summary>Called with its name if an encoding without steps runs, for somewhere to write its evidence.</summary>
    internal Func<string, Encodings.Cores.CoreLog>? OpenLog { get; init; }

    internal Action<SearchRow>? OnRow { get; init; }

    /// <summary>Receives the search as it starts, so that another thread can show how far it is.</summary>
    internal Action<Search>? OnStart { get; init; }
}
