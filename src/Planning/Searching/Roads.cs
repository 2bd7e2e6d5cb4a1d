using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>Which way a problem goes: as blocks and moves, or as a task and its domain's actions.</summary>
internal static class Roads
{
    public static bool TakesAnyPddl(ProblemFile problem, string encoding) =>
        EncodingCatalog.FindForTasks(encoding) is not null
        || (EncodingChoice.Find(encoding) is null && !problem.IsBlocksWorld);

    /// <summary>Why an encoding that was asked for is on a road that the problem cannot take, or null.</summary>
    public static string? FindObstacle(ProblemFile problem, string encoding)
    {
        if (!TakesAnyPddl(problem, encoding))
            return problem.IsBlocksWorld
                ? null
                : $"the {encoding} encoding is for the blocks world, and this task is not proven to be that: "
                    + $"{problem.WhyNotBlocks}. Try --encoding {EncodingCatalog.Ground.Name}";
        return !problem.IsPddl && problem.Problem.MaxStacks < problem.Problem.Count
            ? $"the {encoding} encoding takes PDDL, whose standard domain has no max-stacks. Try --encoding direct"
            : null;
    }

    /// <summary>Which road it is, and why.</summary>
    public static string Describe(ProblemFile problem, string encoding) =>
        !problem.IsBlocksWorld ? $"any PDDL, as the task is not proven to be the blocks world: {problem.WhyNotBlocks}"
        : TakesAnyPddl(problem, encoding) ? $"any PDDL, as the {encoding} encoding was asked for"
        : "the blocks world, as the domain's actions are proven to be exactly its moves";
}
