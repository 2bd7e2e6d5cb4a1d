using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Which way a problem goes: as blocks and moves, or as a task and its domain's actions.</summary>
internal static class RoadChoice
{
    public static bool TakesAnyPddl(ProblemFile problem, string encoding) =>
        EncodingCatalog.FindForTasks(encoding) is not null
        || (EncodingChoice.Find(encoding) is null && !problem.IsBlocksWorld);

    /// <summary>Why an encoding that was asked for is on a road that the problem cannot take, or null.</summary>
    public static Obstacle? FindObstacle(ProblemFile problem, string encoding)
    {
        if (!TakesAnyPddl(problem, encoding))
            return problem.IsBlocksWorld
                ? null
                : new Obstacle(
                    $"the {encoding} encoding is for the blocks world, and this task is not proven to be that: "
                        + problem.WhyNotBlocks?.Reason
                ).Suggesting(EncodingCatalog.Ground.Name);
        if (problem.IsPddl || problem.Problem is not { Places: null } unnamed)
            return null;
        string? key =
            unnamed.MaxStacks < unnamed.Count ? "max-stacks"
            : unnamed.CeilingOf(0) < unnamed.Count ? "max-height"
            : null;
        return key is null
            ? null
            : new($"the {encoding} encoding takes PDDL, whose standard domain has no {key}. Try --encoding direct");
    }

    /// <summary>Which road it is, and why.</summary>
    public static string Describe(ProblemFile problem, string encoding) =>
        !problem.IsBlocksWorld ? $"any PDDL, as the task is not proven to be the blocks world: {problem.WhyNotBlocks}"
        : TakesAnyPddl(problem, encoding) ? $"any PDDL, as the {encoding} encoding was asked for"
        : problem.Problem.Places is not null
            ? "a table with places, as the domain's actions are proven to be exactly its moves"
        : "the blocks world, as the domain's actions are proven to be exactly its moves";
}
