using System.Text;

namespace BlocksPlanner.Cli.Terminals;

/// <summary>
/// The process's own streams. Files and pipes carry UTF-8. A console of Windows is spoken to in UTF-16, which needs no
/// code page: that is shared with the shell and with the rest of a pipeline, so it is not ours to change.
/// </summary>
internal static class StandardStreams
{
    private const char ControlZ = '\u001a';

    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);

    public static TextWriter OpenOutput() =>
        OperatingSystem.IsWindows()
            ? Writer(Console.OpenStandardOutput, isWide: !Console.IsOutputRedirected)
            : Writer(() => new DescriptorStream(1), isWide: false);

    public static TextWriter OpenError()
    {
        var writer = Writer(Console.OpenStandardError, OperatingSystem.IsWindows() && !Console.IsErrorRedirected);
        writer.AutoFlush = true;
        return writer;
    }

    /// <summary>At a keyboard it says what it is waiting for, and does not make Ctrl+C wait too.</summary>
    public static Stream OpenInput(TextWriter error, CancellationToken interrupt)
    {
        if (Console.IsInputRedirected)
            return Console.OpenStandardInput();
        string keys = OperatingSystem.IsWindows() ? "Ctrl+Z and Enter end" : "Ctrl+D ends";
        error.WriteLine($"plan: reading standard input; {keys} it");
        var typed = new MemoryStream();
        Task.Run(() => CopyTyped(typed), CancellationToken.None).Wait(interrupt);
        typed.Position = 0;
        return typed;
    }

    private static void CopyTyped(Stream typed)
    {
        if (!OperatingSystem.IsWindows())
        {
            Console.OpenStandardInput().CopyTo(typed);
            return;
        }
        Console.InputEncoding = Utf16;
        while (Console.ReadLine()?.Split(ControlZ) is [var line, .. var afterEnd])
        {
            typed.Write(OutputFile.Utf8.GetBytes(line + "\n"));
            if (afterEnd is not [])
                return;
        }
    }

    private static StreamWriter Writer(Func<Stream> open, bool isWide)
    {
        // With this encoding, and no other, .NET opens the console for its wide calls and leaves the code page alone.
        if (isWide)
            Console.OutputEncoding = Utf16;
        return new StreamWriter(open(), isWide ? Utf16 : OutputFile.Utf8, bufferSize: 1 << 14) { NewLine = "\n" };
    }
}
