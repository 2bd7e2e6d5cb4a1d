using System.Diagnostics;
using System.Text;
using BlocksPlanner.Planning.Input;

namespace BlocksPlanner.Cli;

/// <summary>Everything that a command sees of the process, so that tests can stand in for it.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Out, TextWriter Error, CancellationToken Interrupt)
{
    /// <summary>The file name that stands for standard input.</summary>
    public const string StandardInput = "-";

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public TimeSpan Elapsed => clock.Elapsed;

    public static Terminal OfProcess(CancellationToken interrupt) => new(
        Console.OpenStandardInput,
        new StreamWriter(Console.OpenStandardOutput(), Utf8, bufferSize: 1 << 14) { NewLine = "\n" },
        new StreamWriter(Console.OpenStandardError(), Utf8) { NewLine = "\n", AutoFlush = true },
        interrupt);

    public static string NameOf(string path) => path == StandardInput ? "<stdin>" : path;

    public Stream Open(string path) => path == StandardInput ? OpenInput() : InputFiles.Open(path);

    public SourceText ReadText(string path)
    {
        using var stream = Open(path);
        return SourceText.Read(stream, NameOf(path));
    }
}
