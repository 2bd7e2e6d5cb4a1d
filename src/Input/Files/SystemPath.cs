using System.Globalization;

namespace BlocksPlanner.Input;

/// <summary>
/// Paths as the operating system reads them. .NET drops <c>folder/..</c> from the text of a path, and on Unix that is
/// another file whenever the folder is a symbolic link. So every path of a user's passes through here first.
/// </summary>
internal static class SystemPath
{
    private const int MostLinks = 40;

    /// <summary>A path to the same file that has no <c>..</c> for .NET to drop.</summary>
    public static string Of(string path)
    {
        string[] parts = path.Split('/');
        int last = Array.LastIndexOf(parts, "..");
        if (last < 0 || OperatingSystem.IsWindows())
            return path;
        // Where the system finds no folder, the empty path is one that nothing is found at either.
        return RealPath(string.Join('/', parts[..(last + 1)])) is { } folder
            ? string.Join('/', [folder, .. parts[(last + 1)..]])
            : "";
    }

    public static bool IsFile(string? path) => path is not null && File.Exists(Of(path));

    public static bool IsFolder(string? path) => path is not null && Directory.Exists(Of(path));

    /// <summary>
    /// The full path with every link followed, to a file that need not exist yet; or null if its folder does not. It
    /// stops at an open descriptor, which is more than the file that it links to.
    /// </summary>
    public static string? Follow(string path)
    {
        if (OperatingSystem.IsWindows() && !string.IsNullOrWhiteSpace(path) && IsDevice(Path.GetFullPath(path)))
            return Path.GetFullPath(path);
        for (int links = 0; links < MostLinks; links++)
        {
            if (RealPath(Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".") is not { } folder)
                return null;
            path = Path.Join(folder, Path.GetFileName(path));
            if (DescriptorAt(path) is not null || new FileInfo(path).LinkTarget is not { } target)
                return path;
            path = Path.Combine(folder, target);
        }
        throw new IOException($"Too many levels of symbolic links: '{path}'");
    }

    /// <summary>Whether a followed path names a device, as <c>/dev/null</c> does, or <c>NUL</c> on Windows.</summary>
    public static bool IsDevice(string followed) =>
        OperatingSystem.IsWindows()
            ? followed is ['\\', '\\', '.', '\\', ..] and not [_, _, _, _, _, ':', ..]
            : Path.GetDirectoryName(followed) == "/dev" && new FileInfo(followed) is { Exists: true, Length: 0 };

    /// <summary>The descriptor of this process that a followed path names, as <c>/dev/fd/3</c> does; or null.</summary>
    public static int? DescriptorAt(string followed) =>
        !OperatingSystem.IsWindows()
        && int.TryParse(Path.GetFileName(followed), NumberStyles.None, CultureInfo.InvariantCulture, out int descriptor)
        && Path.GetDirectoryName(followed) is var folder
        && (folder == RealPath("/dev/fd") || folder == RealPath("/proc/thread-self/fd"))
            ? descriptor
            : null;

    /// <summary>Makes a folder and those above it, as <c>mkdir -p</c> does.</summary>
    public static void CreateFolder(string path)
    {
        if (Of(path) == "" && Path.GetDirectoryName(path) is { Length: > 0 } parent)
            CreateFolder(parent);
        Directory.CreateDirectory(
            Of(path) is not "" and var known ? known : throw new IOException($"Not a folder: '{path}'")
        );
    }

    private static string? RealPath(string folder)
    {
        if (OperatingSystem.IsWindows() || OperatingSystem.IsBrowser())
            return Directory.Exists(folder) ? Path.GetFullPath(folder) : null;
        var buffer = new byte[4097];
        return !folder.Contains('\0', StringComparison.Ordinal) && Libc.RealPath(Libc.Text(folder + "/."), buffer) != 0
            ? System.Text.Encoding.UTF8.GetString(buffer, 0, Array.IndexOf(buffer, (byte)0))
            : null;
    }
}
