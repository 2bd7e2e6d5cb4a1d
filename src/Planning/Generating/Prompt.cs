namespace BlocksPlanner.Planning.Generating;

/// <summary>A generated problem in English, with the form that an answer should have.</summary>
internal static class Prompt
{
    public static string For(Problem problem)
    {
        string room = problem.MaxStacks is { } most
            ? $"at most {Words.Count(most, "stack")} at any time"
            : "any number of stacks";
        string rules = problem.Places is { Names.Count: var count }
            ? $"The table has {Words.Count(count, "place")}, numbered from 0, and each holds one stack. "
                + "A move takes the top block of one place and puts it on top of another place, which may be empty."
            : $"The table has room for {room}. A move takes a block with nothing on it, "
                + "and puts it on the table or on another block with nothing on it.";
        string form = problem.Places is null
            ? "\"move X to Y\" or \"move X to the table\""
            : "\"move X from place P to place Q\"";
        string request = "End your answer with a line [PLAN], then one move on each line, "
            + $"written as {form}, and then a line [PLAN END].";
        return $"""
            Blocks stand in stacks on a table. {rules}

            At the start, with each stack listed from the bottom up:
            {Stacks(problem, problem.Initial.Stacks, problem.InitialPlaceOf)}

            The goal, with each stack listed from the bottom up:
            {Stacks(problem, problem.Goal.Towers(), problem.Goal.PlaceOf)}

            Find a plan with as few moves as possible. {request}
            """.ReplaceLineEndings("\n");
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
