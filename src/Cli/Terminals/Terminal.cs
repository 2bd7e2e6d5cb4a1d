using System.Diagnostics;

namespace BlocksPlanner.Cli.Terminals;

/// <summary>Everything that a command sees of the process, so that tests can stand in for it.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Out, TextWriter Error, CancellationToken Interrupt)
{
    /// <summary>The file name that stands for standard input.</summary>
    public const string StandardInput = "-";

    private const int DefaultWidth = 80;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether standard output is a terminal whose user has not said no to colour.</summary>
    public bool HasColor { get; init; }

    /// <summary>In columns. Asked for only when needed, as finding it out takes time.</summary>
    public Func<int> Width { get; init; } = () => DefaultWidth;

    public TimeSpan Elapsed => clock.Elapsed;

    private static bool IsDumb => Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static Terminal OfProcess(CancellationToken interrupt)
    {
        var error = StandardStreams.OpenError();
        return new(() => StandardStreams.OpenInput(error, interrupt), StandardStreams.OpenOutput(), error, interrupt)
        {
            ErrorIsTerminal = !Console.IsErrorRedirected && !IsDumb,
            HasColor =
                !Console.IsOutputRedirected
                && !IsDumb
                && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
                && (!OperatingSystem.IsWindows() || Kernel32.EnableColor()),
            Width = WindowWidth,
        };
    }

    public static string NameOf(string path) => path == StandardInput ? "<stdin>" : path;

    public Stream Open(string path) => path == StandardInput ? OpenInput() : InputFiles.Open(path);

    public SourceText ReadText(string path) =>
        path == StandardInput ? SourceText.Read(OpenInput(), NameOf(path)) : SourceText.Load(path);

    public ProblemSource ReadProblem(string path) =>
        path == StandardInput ? ProblemSource.Read(OpenInput(), NameOf(path)) : ProblemSource.Load(path);

    private static int WindowWidth() =>
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns > 0 ? columns
        : !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width
        : DefaultWidth;
}
