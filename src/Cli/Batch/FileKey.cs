namespace BlocksPlanner.Cli.Batch;

/// <summary>
/// What makes two paths one problem of a batch. It is the same for every way to a file's folder, and for any letter
/// case that leads to the same file. A link to a file is a problem of its own, with its own name.
/// </summary>
internal readonly record struct FileKey(string FullPath, FileIdentity? Identity)
{
    public static FileKey Of(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            return new(path, null);
        if (SystemPath.Follow(Path.Join(Path.GetDirectoryName(path), ".")) is not { } folder)
            return new(path, null);
        string full = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return FileIdentity.Of(full) is { } identity ? new(full.ToUpperInvariant(), identity) : new(full, null);
    }
}
