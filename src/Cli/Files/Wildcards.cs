using System.IO.Enumeration;

namespace BlocksPlanner.Cli.Files;

/// <summary>Expands <c>*</c> and <c>?</c> as a Unix shell does, since those of Windows leave that to us.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = FileAttributes.None };

    /// <summary>The paths that match, in order. A word that is a path itself, or matches none, stays.</summary>
    public static IEnumerable<string> Expand(string word) =>
        word.AsSpan().ContainsAny('*', '?') && Matches(word).ToList() is [_, ..] found ? InOrder(found) : [word];

    /// <summary>In an order that is the same on every system, whatever its separator.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> paths) =>
        paths.OrderBy(path => path.Replace(Path.DirectorySeparatorChar, '/'), StringComparer.Ordinal);

    private static IEnumerable<string> Matches(string pattern)
    {
        bool exists = pattern == "" || Path.Exists(SystemPath.Of(pattern));
        if (!pattern.AsSpan(Path.GetPathRoot(pattern.AsSpan()).Length).ContainsAny('*', '?'))
            return exists ? [pattern] : [];
        // Only on Unix may these be a name's own characters.
        if (exists && !OperatingSystem.IsWindows())
            return [pattern];
        if (Path.EndsInDirectorySeparator(pattern))
            return Matches(pattern[..^1]).Where(SystemPath.IsFolder).Select(folder => folder + pattern[^1]);

        string last = Path.GetFileName(pattern);
        return from folder in Matches(pattern[..^last.Length])
               from name in last is "." or ".." ? [last] : NamesIn(folder).Where(name => Fits(last, name))
               select folder + name;
    }

    private static IEnumerable<string> NamesIn(string folder) =>
        Directory
            .EnumerateFileSystemEntries(folder == "" ? "." : SystemPath.Of(folder), "*", Everything)
            .Select(entry => Path.GetFileName(entry));

    private static bool Fits(string pattern, string name) =>
        (!name.StartsWith('.') || pattern.StartsWith('.'))
        && FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: OperatingSystem.IsWindows());
}
