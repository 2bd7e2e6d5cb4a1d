using System.Runtime.InteropServices;
using static System.BitConverter;

namespace BlocksPlanner.Input;

internal sealed record FileStatus(FileIdentity? Identity, uint User, uint Group);

/// <summary>The few calls of Unix that .NET has no equal of.</summary>
internal static class Libc
{
    public const int Interrupted = 4, BrokenPipe = 32;

    private const int WorkingFolder = -100;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static byte[] Text(string text) => System.Text.Encoding.UTF8.GetBytes(text + '\0');

    /// <summary>
    /// Whether a descriptor came from the parent process. Those that the runtime opens have close-on-exec set.
    /// </summary>
    public static bool IsInherited(int descriptor) => Control(descriptor, command: 1) == 0;

    /// <summary>Null for anything but an ordinary file, and on a system that we cannot ask.</summary>
    public static FileStatus? StatusOf(string path) => StatusOf(WorkingFolder, path);

    public static FileStatus? StatusOf(int descriptor) => StatusOf(descriptor, path: "");

    [DllImport("libc", EntryPoint = "realpath")]
    public static extern nint RealPath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, ref byte bytes, nint count);

    [DllImport("libc", EntryPoint = "chown")]
    public static extern int ChangeOwner(byte[] path, uint user, uint group);

    private static FileStatus? StatusOf(int descriptor, string path)
    {
        try
        {
            return OperatingSystem.IsLinux() ? StatusOnLinux(descriptor, path)
                : OperatingSystem.IsMacOS() ? StatusOnMacOS(descriptor, path)
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Reads a <c>struct statx</c>, which is the same on every processor.</summary>
    private static FileStatus? StatusOnLinux(int descriptor, string path)
    {
        const int EmptyPathIsDescriptor = 0x1000, BasicFields = 0x7FF;
        var status = new byte[256];
        return Statx(descriptor, Text(path), EmptyPathIsDescriptor, BasicFields, status) == 0 && IsOrdinary(status, 28)
            ? new(
                FileIdentity.From(volume: ToUInt64(status, 136), number: ToUInt64(status, 32)),
                User: ToUInt32(status, 20),
                Group: ToUInt32(status, 24)
            )
            : null;
    }

    /// <summary>Reads a <c>struct stat</c> with 64-bit inodes, for which Intel has calls with other names.</summary>
    private static FileStatus? StatusOnMacOS(int descriptor, string path)
    {
        var status = new byte[144];
        int result = (path, RuntimeInformation.ProcessArchitecture) switch
        {
            ("", Architecture.X64) => FstatOnIntel(descriptor, status),
            (_, Architecture.X64) => StatOnIntel(Text(path), status),
            ("", _) => Fstat(descriptor, status),
            _ => Stat(Text(path), status),
        };
        return result == 0 && IsOrdinary(status, 4)
            ? new(
                FileIdentity.From(volume: ToUInt32(status, 0), number: ToUInt64(status, 8)),
                User: ToUInt32(status, 16),
                Group: ToUInt32(status, 20)
            )
            : null;
    }

    private static bool IsOrdinary(byte[] status, int modeOffset) => (ToUInt16(status, modeOffset) & 0xF000) == 0x8000;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "fstat")]
    private static extern int Fstat(int descriptor, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int StatOnIntel(byte[] path, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "fstat$INODE64")]
    private static extern int FstatOnIntel(int descriptor, [Out] byte[] status);
}
