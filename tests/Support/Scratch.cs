namespace BlocksPlanner.Tests.Support;

/// <summary>A temporary folder that goes with the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("plan-test-").FullName;

    public string this[string name] => Path.Combine(Root, name.Replace('/', Path.DirectorySeparatorChar));

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>The command line that runs a shell script. Skips the test where there is no shell.</summary>
    public string Script(string name, string text)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a Unix shell");
        return $"'{Repository.Program("sh")}' '{Write(name, text)}'";
    }

    /// <summary>Skips the test on Windows, where a symbolic link takes a privilege.</summary>
    public string Link(string name, string target)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs symbolic links");
        return File.CreateSymbolicLink(this[name], target).FullName;
    }

    /// <summary>
    /// A folder with copies of <c>problems/</c> and <c>encodings/</c>, where commands run as in the repository's root.
    /// </summary>
    public static Scratch WithExamples()
    {
        var scratch = new Scratch();
        scratch.CopyFolder(Repository.Example(""));
        scratch.CopyFolder(Path.Combine(Repository.Root, "encodings"));
        return scratch;
    }

    public string CopyFolder(string folder)
    {
        string name = Path.GetFileName(folder);
        foreach (string path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            Write(Path.Combine(name, Path.GetRelativePath(folder, path)), File.ReadAllText(path));
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
