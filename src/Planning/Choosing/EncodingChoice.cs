using BlocksPlanner.Encodings;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Choosing;

/// <summary>The encoding that a user asked for, and whether it can take a problem.</summary>
internal static class EncodingChoice
{
    public const string Auto = "auto";

    private const string AnyPddl = "any PDDL, which is grounded and searched as it is written";

    public static IEnumerable<string> Names => [Auto, .. EncodingCatalog.All.Select(each => each.Name)];

    /// <summary>The encoding of that name, or null for <c>auto</c>.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static PlanEncoding? Find(string name) =>
        name.Equals(Auto, StringComparison.OrdinalIgnoreCase) ? null : Named(name);

    /// <inheritdoc cref="Find(string)"/>
    public static PlanEncoding? Find(PlannerOptions options) =>
        options.UserEncoding?.Encoding ?? Find(options.Encoding);

    /// <exception cref="InputException">There is none, or its file has a slip.</exception>
    public static PlanEncoding Named(string name)
    {
        if (EncodingCatalog.Find(name) is { } builtIn)
            return builtIn;
        if (UserEncoding.IsAxiomFile(name))
            return UserEncoding.Load(name).Encoding;
        string advice = Spelling.Suggest(name, [.. Names, .. UserEncoding.ShippedNames]);
        throw new InputException($"unknown encoding {Words.Quote(name)}{advice}");
    }

    /// <summary>The same options with their objective, and with the encoding that steps need.</summary>
    /// <exception cref="InputException">The encoding is unknown, or is not for that objective.</exception>
    public static PlannerOptions WithObjective(PlannerOptions options) =>
        (Find(options), options.Objective) switch
        {
            (null, PlanObjective.Steps) => options with { Encoding = Portfolio.Steps.Encoding.Name },
            ({ IsParallel: false, Name: var name }, PlanObjective.Steps) => throw new InputException(
                $"the {name} encoding takes one action in a step. "
                + $"For the fewest steps, try {Portfolio.Steps.Encoding.Name}"),
            ({ IsParallel: true, Name: var name }, PlanObjective.Cost) => throw new InputException(
                $"the {name} encoding finds the fewest steps, and proves no plan shortest. Try {Auto}"),
            ({ IsParallel: true }, null) => options with { Objective = PlanObjective.Steps },
            _ => options with { Objective = options.Objective ?? PlanObjective.Cost },
        };

    /// <summary>Where only the length is wanted, the smallest problems need not be taught.</summary>
    public static string Fastest(ProblemFile problem, string requested) =>
        requested == Auto && problem.NoHand?.Inner is { HasLimitedTable: false, Arms: null } blocks
            ? Portfolio.ForRelaxation(blocks).Encoding.Name
            : requested;

    /// <summary>For one formula of so many steps: the plainest that takes the problem.</summary>
    public static PlanEncoding Plainest(ProblemFile problem) =>
        problem is { NoHand: not null, FixedUnit: null } ? EncodingCatalog.Direct : EncodingCatalog.Ground;

    /// <summary>The one that searches the relaxation of a task with a proven twist; or null.</summary>
    public static PlanEncoding? ForTwist(ProblemFile problem, CancellationToken cancellation) =>
        problem.Stated.FindProvenTwist(cancellation) is { } twist
            ? Portfolio.ForRelaxation(twist.Problem).Encoding
            : null;

    /// <summary>Why an encoding cannot search this kind of problem, with advice; or null.</summary>
    public static Obstacle? FindObstacleToSearch(
        ProblemFile problem,
        PlanEncoding encoding,
        PlanObjective objective,
        CancellationToken cancellation
    )
    {
        // A search for any plan makes no claim about steps.
        if (encoding.IsParallel && objective == PlanObjective.Any)
            return null;
        if (!encoding.TakesBlocks || ForTwist(problem, cancellation) is not { } forTwist)
            return FindMismatch(problem, encoding);
        return encoding == forTwist ? null : FindFault(problem, encoding)?.Suggesting(forTwist.Name);
    }

    /// <summary>Why an encoding's formulas are not for this kind of problem, with advice; or null.</summary>
    public static Obstacle? FindMismatch(ProblemFile problem, PlanEncoding encoding) =>
        encoding.IsParallel
            ? FindFault(problem, encoding)
            : FindFault(problem, encoding)?.Suggesting(Plainest(problem).Name);

    /// <summary>An encoding's obstacle, with the advice of another of its kind that has none; or null.</summary>
    /// <param name="encoding">The one that is wanted.</param>
    /// <param name="fallback">The first to advise.</param>
    /// <param name="findObstacle">Asks any encoding.</param>
    public static Obstacle? FindObstacle(
        PlanEncoding encoding,
        PlanEncoding fallback,
        Func<PlanEncoding, Obstacle?> findObstacle
    )
    {
        if (findObstacle(encoding) is not { } obstacle)
            return null;
        var other = EncodingCatalog
            .All.Prepend(fallback)
            .Where(other => (other.TakesBlocks, other.IsParallel) == (encoding.TakesBlocks, encoding.IsParallel))
            .FirstOrDefault(other => findObstacle(other) is null);
        return other is null ? obstacle : obstacle.Suggesting(other.Name);
    }

    /// <summary>Which road a PDDL task takes, and why.</summary>
    public static string DescribeRoad(ProblemFile problem, PlanEncoding? encoding, CancellationToken cancellation)
    {
        bool isForTasks = encoding is { TakesBlocks: false };
        return problem.Stated.Blocks switch
        {
            null when !problem.Stated.LooksLikeBlocks(cancellation) => AnyPddl,
            null when !isForTasks && ForTwist(problem, cancellation) is not null =>
                "blocks with a twist, as the blocks world is proven to be a relaxation of the task",
            null => $"any PDDL, as the task is not proven to be the blocks world: {problem.Stated.WhyNotBlocks}",
            _ when isForTasks => $"any PDDL, as the {encoding?.Name} encoding was asked for",
            _ when !problem.HasTheory => "any PDDL, as its limited table has several arms or a weight of 0",
            { Places: not null } => "a table with places, as the domain's actions are proven to be exactly its moves",
            _ => "the blocks world, as the domain's actions are proven to be exactly its moves",
        };
    }

    private static Obstacle? FindFault(ProblemFile problem, PlanEncoding encoding)
    {
        string? fault = (encoding, problem.Stated.WithoutDomain) switch
        {
            ({ TakesBlocks: true }, _) when problem.HasTheory => null,
            ({ TakesBlocks: true }, not null) => "cannot take several arms or a weight of 0 on a limited table",
            ({ TakesBlocks: true }, null) =>
                $"is for the blocks world, and this task is not proven to be that: {problem.Stated.WhyNotBlocks}",
            // The standard domain counts the table's spare room, and any two actions that change that count interfere,
            // though they might share a step. One arm never takes two actions in a step.
            ({ IsParallel: true }, { Places: null, Arms: not { Count: 1 } } table)
                when table.MaxStacks < table.Count && GoalConflicts.Find(table) is null =>
                "cannot take max-stacks, as moves that share no block would still compete for the table. "
                + "Name the places instead",
            ({ IsParallel: false }, { Places: null, IsVariant: false } table) when table.MaxStacks < table.Count =>
                "takes PDDL, whose standard domain has no max-stacks",
            ({ IsParallel: false }, { Places: null, IsVariant: false } table) when table.CeilingOf(0) < table.Count =>
                "takes PDDL, whose standard domain has no max-height",
            _ => null,
        };
        return fault is null ? null : new($"the {encoding.Name} encoding {fault}");
    }
}
