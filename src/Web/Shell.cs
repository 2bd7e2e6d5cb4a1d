using System.Runtime.InteropServices.JavaScript;

namespace BlocksPlanner.Web;

/// <summary>Stands in for a shell and its terminal: runs <c>plan</c> in a folder that lies in memory.</summary>
internal static partial class Shell
{
    private const string Folder = "/playground";
    private const int Columns = 200;

    private static readonly TimeSpan StopInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Leaves these files in the working folder, and no others.</summary>
    [JSExport]
    public static void SetFiles(string[] paths, string[] texts)
    {
        Directory.SetCurrentDirectory("/");
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
        Directory.SetCurrentDirectory(Directory.CreateDirectory(Folder).FullName);
        foreach (var (path, text) in paths.Zip(texts))
        {
            new FileInfo(path).Directory?.Create();
            File.WriteAllText(path, text);
        }
    }

    /// <summary>Null if no command has written it.</summary>
    [JSExport]
    public static string? ReadFile(string path) => File.Exists(path) ? File.ReadAllText(path) : null;

    /// <summary>Returns the exit code.</summary>
    /// <param name="args">What follows <c>plan</c> on a command line.</param>
    /// <param name="mostOutput">Standard output closes after so many characters, as a pipe into head does.</param>
    [JSExport]
    public static int Run(string[] args, int mostOutput)
    {
        using var interrupt = new CancellationTokenSource();
        using var stopButton = Timers.Provider.CreateTimer(_ => LookForStop(), null, StopInterval, StopInterval);
        using var output = new Pipe(WriteOutput, mostOutput);
        using var error = new Pipe(WriteError, int.MaxValue) { IsUnbuffered = true };
        var terminal = new Terminal(() => Stream.Null, output, error, interrupt.Token)
        {
            ErrorIsTerminal = true,
            Width = () => Columns,
        };
        var exitCode = Application.Run(args, terminal);
        output.Flush();
        return (int)exitCode;

        void LookForStop()
        {
            if (!interrupt.IsCancellationRequested && IsStopped())
                interrupt.Cancel();
        }
    }

    [JSImport("writeOutput", "worker")]
    private static partial void WriteOutput(string text);

    [JSImport("writeError", "worker")]
    private static partial void WriteError(string text);

    [JSImport("isStopped", "worker")]
    private static partial bool IsStopped();
}
