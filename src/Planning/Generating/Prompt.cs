using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Generating;

/// <summary>A generated problem in English, with the form that an answer should have.</summary>
internal static class Prompt
{
    public static string For(Problem problem, bool mayHaveNoPlan)
    {
        string step = problem.Arms is null ? "move" : "action";
        string aim = problem.Costs is null ? $"as few {step}s as possible" : "the least total cost";
        string request = $"End your answer with a line [PLAN], then one {step} on each line, "
            + $"written as {Form(problem)}, and then a line [PLAN END]."
            + (mayHaveNoPlan ? " If there is no plan, write only the line \"no plan\" between those two." : "");
        string goal = mayHaveNoPlan
            ? $"with what each block must stand directly on:\n{Supports(problem)}"
            : "with each stack listed from the bottom up:\n"
                + Stacks(problem, problem.Goal.Towers(), problem.Goal.PlaceOf);
        return $"""
            Blocks stand in stacks on a table. {Table(problem)} {Rules(problem)}{Prices(problem)}

            At the start, with each stack listed from the bottom up:
            {Stacks(problem, problem.Initial.Stacks, problem.InitialPlaceOf)}

            The goal, {goal}

            Find a plan with {aim}. {request}
            """.ReplaceLineEndings("\n");
    }

    private static string Table(Problem problem) =>
        problem.Places is { Names.Count: var count }
            ? $"The table has {Words.Count(count, "place")}, numbered from 0, and each holds one stack."
        : problem.MaxStacks is { } most ? $"The table has room for at most {Words.Count(most, "stack")} at any time."
        : "The table has room for any number of stacks.";

    private static string Rules(Problem problem)
    {
        string anywhere = "on the table or on another block with nothing on it";
        if (problem.Arms is { Count: var count })
            return $"You have {Words.Count(count, "arm")}, and an arm holds one block at a time. "
                + "One action picks up a block with nothing on it, which needs an empty arm. "
                + $"Another action puts a held block {(problem.Places is null ? anywhere : "on top of a place")}. "
                + "Nothing can be put on a held block, and the arms start empty and must end empty.";
        return problem.Places is null
            ? $"A move takes a block with nothing on it, and puts it {anywhere}."
            : "A move takes the top block of one place and puts it on top of another place, which may be empty.";
    }

    private static string Prices(Problem problem)
    {
        if (problem.Weights is not { } weights)
            return "";
        var each = problem.AllBlocks.Select(block =>
            $"{problem.NameOf(block)} weighs {Amounts.OfCost(weights[block])}");
        return $"\n\nEach {(problem.Arms is null ? "move" : "action")} costs the weight of the block that it moves: "
            + $"{string.Join(", ", each)}.";
    }

    private static string Form(Problem problem) =>
        (problem.Arms, problem.Places) switch
        {
            (null, null) => "\"move X to Y\" or \"move X to the table\"",
            (null, _) => "\"move X from place P to place Q\"",
            (_, null) => "\"pick up X\", \"put X on Y\" or \"put X on the table\"",
            _ => "\"pick up X\" or \"put X in place P\"",
        };

    private static string Supports(Problem problem)
    {
        var goal = problem.Goal;
        return string.Join('\n', goal.Placements.Select(each => $"- {problem.NameOf(each.Block)} on {Under(each)}"));

        string Under(Placement each) =>
            each.Support.IsBlock ? problem.NameOf(each.Support)
            : problem.Places is { } places ? $"the table in place {places.Names[goal.PlaceOf(each.Block)]}"
            : "the table";
    }

    private static string Stacks(Problem problem, IEnumerable<int[]> stacks, Func<int, int> placeOf)
    {
        var byPlace = stacks.ToLookup(
            stack => placeOf(stack[0]),
            stack => string.Join(", ", stack.Select(problem.NameOf)));
        var lines = problem.Places?.Names.Select(
            (name, place) => $"place {name}{Ceiling(place)}: {byPlace[place].FirstOrDefault("empty")}");
        return string.Join('\n', (lines ?? byPlace[Blocks.Anywhere]).Select(line => $"- {line}"));

        string Ceiling(int place) =>
            problem.Ceilings is null ? "" : $" (never more than {Words.Count(problem.CeilingOf(place), "block")})";
    }
}
