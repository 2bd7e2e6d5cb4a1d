using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Which encoding takes a problem, and why one cannot.</summary>
/// <param name="problem">A problem whose goal has no conflicts.</param>
/// <param name="memory">The bytes that a formula may take.</param>
/// <param name="maxMoves">The most steps that will be unrolled.</param>
internal sealed class EncodingChoice(Problem problem, long memory, int maxMoves = int.MaxValue)
{
    public const string Auto = "auto";

    private const int LargestForDirect = 6;

    /// <summary>
    /// A stored clause with its watches, its share of the variables, and the slack of growing arrays.
    /// </summary>
    public const int BytesPerClause = 100;

    public static IEnumerable<string> Names =>
        [Auto, .. EncodingCatalog.All.Select(each => each.Name), .. EncodingCatalog.ForTasks.Select(each => each.Name)];

    public Destinations Destinations { get; } = new(problem);

    public TableKind Table => new Instance(problem).TableKind;

    /// <summary>The encoding of that name, or null for <c>auto</c>.</summary>
    public static IEncoding? Find(string name) =>
        name.Equals(Auto, StringComparison.OrdinalIgnoreCase)
            ? null
            : EncodingCatalog.Find(name)
                ?? throw new InputException($"unknown encoding {Words.Quote(name)}{Spelling.Suggest(name, Names)}");

    /// <summary>
    /// Where only the length is wanted, <c>auto</c> need not show <c>direct</c> on the smallest problems.
    /// </summary>
    public static string Fastest(ProblemFile problem, string requested) =>
        requested == Auto && problem is { IsBlocksWorld: true, Problem.HasLimitedTable: false }
            ? EncodingCatalog.Deadlock.Name
            : requested;

    public static IEncoding ForSize(Problem problem) =>
        problem.Count <= LargestForDirect && !problem.HasPlacesOrCeilings ? EncodingCatalog.Direct
        : problem.HasPlacesOrCeilings ? EncodingCatalog.Order
        : EncodingCatalog.Deadlock;

    public IEncoding Automatic() =>
        Table != TableKind.Unlimited && problem.Count > LargestForDirect ? EncodingCatalog.Order : ForSize(problem);

    /// <summary>Why an encoding cannot search this problem, and which can; or null.</summary>
    public Obstacle? FindObstacle(IEncoding encoding) =>
        FindObstacle(encoding, Math.Min(Destinations.CountSureMoves(), maxMoves), EncodingCatalog.All);

    /// <summary>The same for one formula of so many steps.</summary>
    public Obstacle? FindExportObstacle(IEncoding encoding, int steps) =>
        FindObstacle(encoding, steps, EncodingCatalog.All.OfType<UnrolledEncoding>());

    private Obstacle? FindObstacle(IEncoding encoding, int steps, IEnumerable<IEncoding> others)
    {
        if (FindOwnObstacle(encoding, steps) is not { } reason)
            return null;
        var other = others
            .Prepend(Automatic())
            .Intersect(others)
            .FirstOrDefault(other => FindOwnObstacle(other, steps) is null);
        return other is null ? new(reason) : new Obstacle(reason).Suggesting(other.Name);
    }

    private string? FindOwnObstacle(IEncoding encoding, int steps)
    {
        if (encoding.Tables < Table)
            return Table == TableKind.Any
                ? $"the {encoding.Name} encoding knows nothing of "
                    + $"{(problem.Places is null ? "max-height" : "named places")}"
                : $"the {encoding.Name} encoding parks blocks on the table at will, "
                    + $"which max-stacks: {problem.MaxStacks} may forbid";

        double bytes = encoding.EstimateClauses(problem, steps) * BytesPerClause;
        return bytes <= memory
            ? null
            : $"the {encoding.Name} encoding needs about {Amounts.OfBytes(bytes)} for "
                + $"{Words.Count(problem.Count, "block")} and {Words.Count(steps, "step")}, "
                + $"and has {Amounts.OfBytes(memory)}";
    }
}
