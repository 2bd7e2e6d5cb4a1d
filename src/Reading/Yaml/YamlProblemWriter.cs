namespace BlocksPlanner.Reading.Yaml;

internal static class YamlProblemWriter
{
    /// <summary>
    /// Writes a generated problem, whose names need no quotes. Its goal gives each block one support, and must be a
    /// state unless it is written by those.
    /// </summary>
    public static void Write(
        TextWriter writer,
        Problem problem,
        string name,
        bool bySupports = false,
        bool asJson = false)
    {
        string quote = asJson ? "\"" : "";
        string[] entries =
        [
            Entry("name", $" {quote}{name}{quote}"),
            .. problem.MaxStacks is { } most
                ? [Entry(problem.Places is null ? "max-stacks" : "places", $" {most}")]
                : Array.Empty<string>(),
            .. (problem.Ceilings ?? [])
                .Take(1)
                .Select(first =>
                    Entry(
                        "max-height",
                        problem.Ceilings is [_, _, ..] each
                            ? $" {List(each.Select(height => $"{height}"))}"
                            : $" {first}"
                    )
                ),
            .. problem.Arms is { } arms ? [Entry("arms", $" {arms.Count}")] : Array.Empty<string>(),
            .. problem.Weights is { } weights ? [Entry("weights", Weights(weights))] : Array.Empty<string>(),
            Entry("initial", Stacks(ByPlace(problem.Initial.Stacks, problem.InitialPlaceOf))),
            Entry("goal", bySupports ? Supports() : Stacks(ByPlace(problem.Goal.Towers(), problem.Goal.PlaceOf))),
        ];
        writer.WriteLine(asJson ? $"{{\n  {string.Join(",\n  ", entries)}\n}}" : string.Join('\n', entries));

        string Entry(string key, string value) => $"{quote}{key}{quote}:{value}";

        string Map(Func<int, string> valueOf) =>
            $" {{{string.Join(", ", problem.AllBlocks.Select(each => Entry(problem.NameOf(each), valueOf(each))))}}}";

        string Weights(decimal[] weights) => Map(block => $" {Amounts.OfCost(weights[block])}");

        string Supports() => Map(block => $" {quote}{SupportOf(block)}{quote}");

        string SupportOf(int block) =>
            problem.Places?.Names.ElementAtOrDefault(problem.Goal.PlaceOf(block))
            ?? problem.NameOf(problem.Goal.SupportOf(block));

        IEnumerable<int[]> ByPlace(IEnumerable<int[]> stacks, Func<int, int> placeOf)
        {
            var byPlace = stacks.ToLookup(stack => placeOf(stack[0]));
            return problem.Places?.Names.Select((_, place) => byPlace[place].FirstOrDefault([])) ?? stacks;
        }

        string Stacks(IEnumerable<int[]> stacks) =>
            asJson ? $" {List(stacks.Select(Stack))}" : string.Concat(stacks.Select(stack => $"\n  - {Stack(stack)}"));

        string Stack(int[] stack) => List(stack.Select(block => $"{quote}{problem.NameOf(block)}{quote}"));

        static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
    }
}
