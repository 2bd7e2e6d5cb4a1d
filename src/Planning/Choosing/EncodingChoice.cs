using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>The encoding that a user asked for, whether it can take a problem, and which road that means.</summary>
internal static class EncodingChoice
{
    public static IEnumerable<string> Names => [AutoChoice.Name, .. EncodingCatalog.All.Select(each => each.Name)];

    /// <summary>The encoding of that name, or null for <c>auto</c>.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static PlanEncoding? Find(string name) =>
        name.Equals(AutoChoice.Name, StringComparison.OrdinalIgnoreCase)
            ? null
            : EncodingCatalog.Find(name)
                ?? throw new InputException($"unknown encoding {Words.Quote(name)}{Spelling.Suggest(name, Names)}");

    /// <summary>The same options with their objective, and with the encoding that steps need.</summary>
    /// <exception cref="InputException">The encoding is unknown, or is not for that objective.</exception>
    public static PlannerOptions WithObjective(PlannerOptions options) =>
        (Find(options.Encoding), options.Objective) switch
        {
            (null, PlanObjective.Steps) => options with { Encoding = AutoChoice.ForSteps.Name },
            ({ IsParallel: false, Name: var name }, PlanObjective.Steps) => throw new InputException(
                $"the {name} encoding takes one action in a step. For the fewest steps, try {AutoChoice.ForSteps.Name}"),
            ({ IsParallel: true, Name: var name }, PlanObjective.Cost) => throw new InputException(
                $"the {name} encoding finds the fewest steps, and proves no plan shortest. Try {AutoChoice.Name}"),
            ({ IsParallel: true }, null) => options with { Objective = PlanObjective.Steps },
            _ => options with { Objective = options.Objective ?? PlanObjective.Cost },
        };

    /// <summary>Whether it is the one that searches the task's relaxation.</summary>
    public static bool IsForTwist(ProblemFile problem, PlanEncoding encoding) =>
        encoding.TakesBlocks && problem.ProvenTwist is { } twist && AutoChoice.ForTwist(twist) == encoding;

    /// <summary>Why an encoding is on a road that the problem cannot take, or null.</summary>
    public static Obstacle? FindWrongRoad(ProblemFile problem, PlanEncoding encoding)
    {
        if (encoding.IsParallel)
            return CountsStacksInSteps(problem)
                ? new($"the {encoding.Name} encoding cannot take max-stacks, as moves that share no block would still "
                    + "compete for the table. Name the places instead")
                : null;
        string? key = encoding.TakesBlocks ? null : FindKeyBeyondPddl(problem);
        Obstacle? obstacle =
            key is not null ? new($"the {encoding.Name} encoding takes PDDL, whose standard domain has no {key}")
            : !encoding.TakesBlocks || problem.SuitsBlocksRoads ? null
            : problem.IsVariant
                ? new($"the {encoding.Name} encoding cannot take weights or several arms on a limited table")
            : new($"the {encoding.Name} encoding is for the blocks world, and this task is not proven to be that: "
                + $"{problem.WhyNotBlocks}");
        return obstacle?.Suggesting(AutoChoice.ForExport(problem).Name);
    }

    /// <summary>An encoding's obstacle, with the advice of another of its road that has none; or null.</summary>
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
    public static string DescribeRoad(ProblemFile problem, string encoding) =>
        Find(encoding) is not { TakesBlocks: false } && problem.ProvenTwist is not null
            ? "blocks with a twist, as the blocks world is proven to be a relaxation of the task"
        : !problem.IsBlocksWorld ? $"any PDDL, as the task is not proven to be the blocks world: {problem.WhyNotBlocks}"
        : Find(encoding) is { TakesBlocks: false } ? $"any PDDL, as the {encoding} encoding was asked for"
        : !problem.SuitsBlocksRoads ? "any PDDL, as the problem has weights or several arms on a limited table"
        : problem.Problem.Places is not null
            ? "a table with places, as the domain's actions are proven to be exactly its moves"
        : "the blocks world, as the domain's actions are proven to be exactly its moves";

    /// <summary>
    /// The standard domain counts the table's spare room, and any two actions that change that count interfere, though
    /// they might share a step. One arm never takes two actions in a step.
    /// </summary>
    private static bool CountsStacksInSteps(ProblemFile problem) =>
        !problem.IsPddl && problem.StatedBlocks is { Places: null, Arms: not { Count: 1 } } table && table.MaxStacks < table.Count;

    private static string? FindKeyBeyondPddl(ProblemFile problem) =>
        problem.IsPddl || problem.IsVariant || problem.Problem is not { Places: null } unnamed ? null
        : unnamed.MaxStacks < unnamed.Count ? "max-stacks"
        : unnamed.CeilingOf(0) < unnamed.Count ? "max-height"
        : null;
}
