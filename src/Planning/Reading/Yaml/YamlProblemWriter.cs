namespace BlocksPlanner.Planning.Reading.Yaml;

internal static class YamlProblemWriter
{
    /// <summary>Writes a generated problem: its goal is a whole state, and its names need no quotes.</summary>
    public static void Write(TextWriter writer, Problem problem, string name)
    {
        writer.WriteLine($"name: {name}");
        WriteStacks("initial", problem.Initial.Stacks);
        WriteStacks("goal", problem.Goal.Towers());

        void WriteStacks(string key, IEnumerable<int[]> stacks)
        {
            writer.WriteLine($"{key}:");
            foreach (int[] stack in stacks)
                writer.WriteLine($"  - [{string.Join(", ", stack.Select(problem.NameOf))}]");
        }
    }
}
