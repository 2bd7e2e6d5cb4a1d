namespace BlocksPlanner.Tests.Support;

internal static class SampleProblems
{
    /// <summary>A full goal, a partial one, or a partial one with clear blocks, which may contradict it.</summary>
    public static Problem Small(int seed, int mostBlocks)
    {
        var random = new SeededRandom((ulong)seed);
        int blocks = Math.Max(1 + random.Below(mostBlocks), 1 + random.Below(mostBlocks));
        var problem = RandomProblems.Draw(blocks, stacks: null, random);
        var placements = problem.Goal.Placements.Where(_ => seed % 3 == 0 || random.Below(3) > 0);
        var clear = problem.AllBlocks.Where(_ => seed % 3 == 2 && random.Below(4) == 0);
        return problem with { Goal = new Goal(blocks, placements, clear) };
    }

    /// <summary>The table is full at the start, or has a place or two to spare.</summary>
    public static Problem WithLimitedTable(int seed, int mostBlocks)
    {
        var problem = Small(seed, mostBlocks);
        return problem with { MaxStacks = problem.Initial.Stacks.Count + (seed / 3 % 3) };
    }

    public static Problem Uniform(int blocks, int seed = 1) =>
        RandomProblems.Draw(blocks, stacks: null, new SeededRandom((ulong)seed));

    public static PlanResult Solve(this Problem problem, string encoding = "auto", string solver = "cdcl") =>
        Planner.Solve(new ProblemFile(problem), new PlannerOptions { Encoding = encoding, Solver = solver });

    /// <summary>The problem as a JSON file.</summary>
    public static string ToText(this Problem problem) =>
        System.Text.Json.JsonSerializer.Serialize(
            new Dictionary<string, object>
            {
                ["initial"] = problem.Initial.Stacks.Select(stack => stack.Select(problem.NameOf)),
                ["goal"] = problem.Goal.Placements.ToDictionary(
                    goal => problem.NameOf(goal.Block),
                    goal => problem.NameOf(goal.Support)
                ),
                ["clear"] = problem.Goal.Clear.Select(problem.NameOf),
                ["max-stacks"] = problem.MaxStacks ?? problem.Count,
            }
        );
}
