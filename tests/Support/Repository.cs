namespace BlocksPlanner.Tests.Support;

/// <summary>
/// Files and programs that tests use. Those outside the repository skip a test when they are missing.
/// </summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example(string name) => Path.Combine(Root, "problems", name);

    /// <summary>Files as a release wrote them.</summary>
    public static string Stored(string name) => Path.Combine(Root, "tests", "Promises", "Stored", name);

    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", path));
        Assert.SkipUnless(Path.Exists(full), $"needs ../shared/data/{path}");
        return full;
    }

    /// <summary>The rows of a folder's table of known answers, with the first field as a full path.</summary>
    public static List<string[]> KnownAnswers(string folder) =>
        [
            .. File.ReadLines(Shared($"{folder}/expected.tsv"))
                .Skip(1)
                .Select(line => line.Split('\t'))
                .Select(fields => fields[1..].Prepend(Shared($"{folder}/{fields[0]}")).ToArray()),
        ];

    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"needs {name} on the PATH");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Planner.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
