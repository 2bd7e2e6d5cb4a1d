using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks;

namespace BlocksPlanner.Tests.Support;

internal static class SampleProblems
{
    /// <summary>The names of the encodings that plan whole moves, and so take these problems.</summary>
    public static IEnumerable<string> Encodings =>
        EncodingCatalog.All.OfType<BlocksEncoding>().Where(each => !each.TakesArms).Select(each => each.Name);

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

    /// <summary>
    /// Named places or not, with ceilings or not, and a goal that is whole, partial or contradictory.
    /// </summary>
    public static Problem OnPlaces(int seed, int mostBlocks, bool withLocatedTops = true)
    {
        var random = new SeededRandom((ulong)seed);
        int blocks = Math.Max(1 + random.Below(mostBlocks), 1 + random.Below(mostBlocks)),
            places = (int)"1233333444"[random.Below(10)] - '0';
        bool isNamed = seed % 3 > 0;
        int[]? ceilings =
            seed % 2 == 0 ? null : [.. Enumerable.Range(0, isNamed ? places : 1).Select(_ => 1 + random.Below(2))];
        while (ceilings is not null && ceilings.Sum() * (isNamed ? 1 : places) < blocks + random.Below(5))
            ceilings[random.Below(ceilings.Length)]++;

        var problem = RandomProblems.DrawOnPlaces(blocks, places, ceilings, random);
        var (whole, isPartial) = (problem.Goal, random.Below(3) > 0);
        Placement[] placements = [.. whole.Placements.Where(_ => !isPartial || random.Below(3) > 0)];
        var locations =
            from tower in whole.Towers()
            from block in tower
            where
                placements.Contains(new Placement(block, BlocksPlanner.World.Support.Table))
                    ? !isPartial || random.Below(3) > 0
                    : withLocatedTops && isPartial && random.Below(4) == 0
            select new Location(block, random.Below(20) == 0 ? random.Below(places) : whole.PlaceOf(tower[0]));
        var clear = problem.AllBlocks.Where(block =>
            isPartial && random.Below(whole.CoverOf(block) == Blocks.Nothing ? 3 : 12) == 0
        );
        return problem with
        {
            Goal = new Goal(blocks, placements, clear, isNamed ? locations : []),
            Places = isNamed ? problem.Places : null,
            MaxStacks = isNamed || (ceilings is not null && seed % 4 == 1) ? null : places,
        };
    }

    public static Problem Uniform(int blocks, int seed = 1) =>
        RandomProblems.Draw(blocks, stacks: null, new SeededRandom((ulong)seed));

    public static PlanResult Solve(this Problem problem, string encoding = "auto", string solver = "cdcl") =>
        Planner.Solve(new ProblemFile(problem), new PlannerOptions { Encoding = encoding, Solver = solver });

    /// <summary>The problem as a JSON file.</summary>
    public static string ToText(this Problem problem)
    {
        var stacks = problem.Initial.Stacks.ToLookup(stack => problem.InitialPlaceOf(stack[0]));
        var file = new Dictionary<string, object>
        {
            ["initial"] = (
                problem.Places?.Names.Select((_, place) => stacks[place].FirstOrDefault([])) ?? problem.Initial.Stacks
            ).Select(stack => stack.Select(problem.NameOf)),
            ["goal"] = problem.Goal.Placements.ToDictionary(
                goal => problem.NameOf(goal.Block),
                goal =>
                    goal.Support.IsTable && problem.Goal.PlaceOf(goal.Block) is >= 0 and int place
                        ? $"{place}"
                        : problem.NameOf(goal.Support)
            ),
            ["clear"] = problem.Goal.Clear.Select(problem.NameOf),
            [problem.Places is null ? "max-stacks" : "places"] = problem.MaxStacks ?? problem.Count,
        };
        if (problem.Ceilings is { } ceilings)
            file["max-height"] = ceilings is [int all] ? all : ceilings;
        return System.Text.Json.JsonSerializer.Serialize(file);
    }
}
