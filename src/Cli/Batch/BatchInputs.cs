namespace BlocksPlanner.Cli.Batch;

/// <summary>The problems that some paths stand for, in an order that is the same on every machine.</summary>
internal sealed class BatchInputs
{
    private readonly string[] extensions;

    /// <param name="paths">Files, and folders to search through.</param>
    /// <param name="results">The batch's own output, which is not an input even if it lies among them.</param>
    /// <param name="moreExtensions">Of other files to take from the folders.</param>
    public BatchInputs(IReadOnlyList<string> paths, string? results, params string[] moreExtensions)
    {
        extensions = [".yaml", ".yml", ".json", ".pddl", .. moreExtensions];
        if (paths.Contains(Terminal.StandardInput))
            throw new InputException("a batch takes files and folders, not standard input");
        FileKey? skipped = results is null ? null : FileKey.Of(results);
        var found = paths.SelectMany(path =>
            SystemPath.IsFolder(path) ? Search(path).Where(file => FileKey.Of(file) != skipped) : [path]
        );
        Files = [.. Wildcards.InOrder(found.DistinctBy(FileKey.Of))];
        // Several domains, as a shell pattern over several folders gives, are each found from their own problems.
        var domains = paths.Where(path => !SystemPath.IsFolder(path)).Select(AsDomain).OfType<ProblemSource>();
        if (domains.ToList() is [var only])
            Domain = only;
    }

    /// <summary>Domain files are among these; they get no line.</summary>
    public List<string> Files { get; }

    /// <summary>The one domain that was named, which then serves every PDDL problem.</summary>
    public ProblemSource? Domain { get; }

    private IEnumerable<string> Search(string folder) =>
        Directory
            .EnumerateFileSystemEntries(SystemPath.Of(folder))
            .Select(entry => Path.Join(folder, Path.GetFileName(entry)))
            .Where(path => !Path.GetFileName(path).StartsWith('.'))
            .SelectMany(path =>
                SystemPath.IsFolder(path)
                    ? new DirectoryInfo(SystemPath.Of(path)).LinkTarget is null
                        ? Search(path)
                        : []
                    : extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                        ? [path]
                        : []
            );

    private static ProblemSource? AsDomain(string path)
    {
        try
        {
            // A pipe, which has no length, can be read only once.
            if (new FileInfo(SystemPath.Of(path)) is not { Exists: true, Length: > 0 })
                return null;
            var source = ProblemSource.Load(path);
            return source.Text.Contains(":action", StringComparison.OrdinalIgnoreCase) && source.IsDomain
                ? source
                : null;
        }
        catch (Exception error) when (error is InputException or ArgumentException)
        {
            // It gets its own error line in its turn.
            return null;
        }
    }
}
