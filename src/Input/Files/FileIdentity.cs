using Microsoft.Win32.SafeHandles;

namespace BlocksPlanner.Input;

/// <summary>
/// What an ordinary file is to its system, under any name: through a link, as a hard link, or in other letters where
/// names ignore case. A device or a pipe has none, nor has a file on a drive that does not number its files.
/// </summary>
internal readonly record struct FileIdentity(ulong Volume, ulong Number)
{
    /// <summary>Of the file that the shell gave us with <c>&lt;</c>, if it did.</summary>
    public static FileIdentity? OfStandardInput =>
        OperatingSystem.IsWindows() ? Of(Kernel32.StandardHandle(0)) : Libc.StatusOf(descriptor: 0)?.Identity;

    public static FileIdentity? Of(string path)
    {
        if (!SystemPath.IsFile(path))
            return null;
        if (!OperatingSystem.IsWindows())
            return Libc.StatusOf(path)?.Identity;
        if (SystemPath.IsDevice(Path.GetFullPath(path)))
            return null;
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            return Of(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static FileIdentity? From(ulong volume, ulong number) => number == 0 ? null : new(volume, number);

    private static FileIdentity? Of(SafeFileHandle file)
    {
        const int OnDisk = 1;
        // A BY_HANDLE_FILE_INFORMATION.
        var fields = new uint[13];
        return Kernel32.GetFileType(file) == OnDisk && Kernel32.GetFileInformationByHandle(file, fields)
            ? From(volume: fields[7], number: (ulong)fields[11] << 32 | fields[12])
            : null;
    }
}
