using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Planning.Inspecting;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Generating;

/// <summary>A problem for a language model, with the form that an answer should have.</summary>
internal static class Prompt
{
    /// <summary>A goal that is not one state may contradict itself, so its prompt always allows "no plan".</summary>
    public static string For(Problem problem, bool mayHaveNoPlan)
    {
        mayHaveNoPlan |= !IsOneState(problem);
        string goal = mayHaveNoPlan
            ? $"with what each block must stand directly on:\n{Supports(problem)}"
            : "with each stack listed from the bottom up:\n"
                + Stacks(problem, problem.Goal.Towers(), problem.Goal.PlaceOf);
        return $"""
            Blocks stand in stacks on a table. {Table(problem)} {Rules(problem)}{Prices(problem)}

            At the start, with each stack listed from the bottom up:
            {Stacks(problem, problem.Initial.Stacks, problem.InitialPlaceOf)}

            The goal, {goal}

            {Request(problem.Arms is null ? "move" : "action", Form(problem), problem.Costs is not null, mayHaveNoPlan)}
            """.ReplaceLineEndings("\n");
    }

    /// <summary>Rules that we have no English for stay in PDDL. Its comments go, as they may tell the answer.</summary>
    public static string For(PlanningTask task) =>
        $"""
        Here are a planning domain and a problem, in PDDL.

        {Quote(task.Domain.Definition)}

        {Quote(task.Definition)}

        {Request("action", "\"(NAME OBJECT ...)\"", task.HasMetric, mayHaveNoPlan: true)}
        """.ReplaceLineEndings("\n");

    /// <summary>The answer that gives a plan, or says that there is none.</summary>
    public static string Answer(Problem problem, IReadOnlyList<Move>? plan) =>
        string.Join('\n', ["[PLAN]", .. plan?.Select(new Wording(problem).AsMove) ?? ["no plan"], "[PLAN END]"]);

    private static string Request(string step, string form, bool hasCosts, bool mayHaveNoPlan) =>
        $"Find a plan with {(hasCosts ? "the least total cost" : $"as few {step}s as possible")}. "
        + $"End your answer with a line [PLAN], then one {step} on each line, written as {form}, "
        + "and then a line [PLAN END]."
        + (mayHaveNoPlan ? " If there is no plan, write only the line \"no plan\" between those two." : "");

    private static string Quote(Definition file) =>
        $"(define ({(file.IsDomain ? "domain" : "problem")} {Words.Printable(file.Spelling)})"
        + $"{string.Concat(file.Sections.Select(section => $"\n  {Words.Printable($"{section}")}"))})";

    private static bool IsOneState(Problem problem) =>
        problem is { Goal: { Clear: [] } goal, Impossibility: null }
        && goal.Placements.Count == problem.Count
        && GoalConflicts.Find(problem) is null
        && problem.AllBlocks.All(block => !goal.SupportOf(block).IsAnywhere
            && goal.PlaceOf(block) != Blocks.Anywhere == (problem.Places is not null && goal.SupportOf(block).IsTable));

    private static string Name(Problem problem, int block) => Spell(problem.SpellingOf(block));

    /// <summary>In quotes where a step needs it so.</summary>
    private static string Spell(string name) => Words.Printable(MoveText.Spell(name));

    private static string Table(Problem problem)
    {
        if (problem.Places is { Names: var names })
            return $"The table has {Words.Count(names.Count, "place")}, "
                + (names.SequenceEqual(NamedPlaces.Numbered(names.Count)) ? "numbered from 0, " : "")
                + "and each holds one stack.";
        string room = problem.MaxStacks is { } most
            ? $"at most {Words.Count(most, "stack")} at any time"
            : "any number of stacks";
        return $"The table has room for {room}."
            + (problem.Ceilings is [int height] ? $" No stack may have more than {Words.Count(height, "block")}." : "");
    }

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
        // The order is b1, b2, …, b10, whichever block a file names first.
        var each = problem.AllBlocks.OrderBy(block => problem.NameOf(block).Length)
            .ThenBy(problem.NameOf, StringComparer.Ordinal)
            .Select(block => $"{Name(problem, block)} weighs {Amounts.OfCost(weights[block])}");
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
        var places = goal.Locations.ToLookup(each => each.Block, each => $" in place {PlaceName(each.Place)}");
        var placed = goal.Placements.Select(each => each.Block).ToHashSet();
        string[] parts =
        [
            .. goal.Placements.Select(each =>
                $"{Name(problem, each.Block)} on {Under(each.Support)}{string.Join(" and", places[each.Block])}"),
            .. places.Where(each => !placed.Contains(each.Key))
                .Select(each => $"{Name(problem, each.Key)} at any height{string.Join(" and", each)}"),
            .. goal.Clear.Select(block => $"nothing on {Name(problem, block)}"),
            .. placed.Count < problem.Count ? ["any other block may end anywhere"] : Array.Empty<string>(),
        ];
        return string.Join('\n', parts.Select(part => $"- {part}"));

        string Under(Support support) => support.IsBlock ? Name(problem, support.Block) : "the table";

        string PlaceName(int place) => Spell(problem.Places?.Spellings[place] ?? "");
    }

    private static string Stacks(Problem problem, IEnumerable<int[]> stacks, Func<int, int> placeOf)
    {
        var byPlace = stacks.ToLookup(
            stack => placeOf(stack[0]),
            stack => string.Join(", ", stack.Select(block => Name(problem, block))));
        var lines = problem.Places?.Spellings.Select(
            (name, place) => $"place {Spell(name)}{Ceiling(place)}: {byPlace[place].FirstOrDefault("empty")}");
        return string.Join('\n', (lines ?? byPlace[Blocks.Anywhere]).Select(line => $"- {line}"));

        string Ceiling(int place) =>
            problem.Ceilings is null ? "" : $" (never more than {Words.Count(problem.CeilingOf(place), "block")})";
    }
}
