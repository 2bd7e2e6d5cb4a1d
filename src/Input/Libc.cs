using System.Runtime.InteropServices;

namespace BlocksPlanner.Input;

/// <summary>The few calls of Unix that .NET has no equal of.</summary>
internal static class Libc
{
    public const int Interrupted = 4, BrokenPipe = 32;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static byte[] Text(string text) => System.Text.Encoding.UTF8.GetBytes(text + '\0');

    /// <summary>
    /// Whether a descriptor came from the parent process. The runtime's own close when a program starts.
    /// </summary>
    public static bool IsInherited(int descriptor) => Control(descriptor, command: 1) == 0;

    /// <summary>A file's user and group, on Linux; else null.</summary>
    public static (uint User, uint Group)? OwnerOf(string path)
    {
        const int WorkingFolder = -100, UserAndGroup = 0x18;
        var status = new uint[64];
        try
        {
            return OperatingSystem.IsLinux() && Status(WorkingFolder, Text(path), 0, UserAndGroup, status) == 0
                ? (status[5], status[6])
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "realpath")]
    public static extern nint RealPath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, ref byte bytes, nint count);

    [DllImport("libc", EntryPoint = "chown")]
    public static extern int ChangeOwner(byte[] path, uint user, uint group);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Status(int folder, byte[] path, int flags, uint mask, [Out] uint[] status);
}
