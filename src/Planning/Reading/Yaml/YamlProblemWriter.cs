namespace BlocksPlanner.Planning.Reading.Yaml;

internal static class YamlProblemWriter
{
    /// <summary>Writes a generated problem: its goal is a whole state, and its names need no quotes.</summary>
    public static void Write(TextWriter writer, Problem problem, string name, bool asJson = false)
    {
        string quote = asJson ? "\"" : "";
        string[] entries =
        [
            Entry("name", $" {quote}{name}{quote}"),
            Entry("initial", Stacks(problem.Initial.Stacks)),
            Entry("goal", Stacks(problem.Goal.Towers())),
        ];
        writer.WriteLine(asJson ? $"{{\n  {string.Join(",\n  ", entries)}\n}}" : string.Join('\n', entries));

        string Entry(string key, string value) => $"{quote}{key}{quote}:{value}";

        string Stacks(IEnumerable<int[]> stacks) =>
            asJson ? $" {List(stacks.Select(Stack))}" : string.Concat(stacks.Select(stack => $"\n  - {Stack(stack)}"));

        string Stack(int[] stack) => List(stack.Select(block => $"{quote}{problem.NameOf(block)}{quote}"));

        static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
    }
}
