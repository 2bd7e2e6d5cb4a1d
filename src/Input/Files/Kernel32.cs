using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace BlocksPlanner.Input;

/// <summary>The few calls of Windows that .NET has no equal of.</summary>
internal static class Kernel32
{
    public const int SharingViolation = unchecked((int)0x80070020);

    /// <summary>For what Unix calls descriptor 0, 1 or 2.</summary>
    public static SafeFileHandle StandardHandle(int descriptor) =>
        new(GetStdHandle(-10 - descriptor), ownsHandle: false);

    /// <summary>Asks the console to obey colour codes, which an old one would print. Returns whether it will.</summary>
    public static bool EnableColor()
    {
        const uint VirtualTerminalProcessing = 4;
        using var console = StandardHandle(1);
        return GetConsoleMode(console, out uint mode) && SetConsoleMode(console, mode | VirtualTerminalProcessing);
    }

    [DllImport("kernel32")]
    public static extern int GetFileType(SafeFileHandle file);

    [DllImport("kernel32")]
    public static extern bool GetFileInformationByHandle(SafeFileHandle file, [Out] uint[] information);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(SafeFileHandle console, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(SafeFileHandle console, uint mode);
}
