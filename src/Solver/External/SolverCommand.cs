using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace BlocksPlanner.Solver.External;

/// <summary>How a program ended.</summary>
/// <param name="ExitCode">What it returned.</param>
/// <param name="Remark">Its last line on standard error, in parentheses after a space; or empty.</param>
internal readonly record struct Ending(int ExitCode, string Remark);

/// <summary>
/// A program and its arguments, run without a shell. A placeholder in an argument, such as <c>{}</c>, stands for
/// what changes from run to run.
/// </summary>
internal sealed class SolverCommand
{
    private readonly List<string> words;

    /// <param name="commandLine">As the user typed it.</param>
    /// <param name="required">Placeholders that become last arguments if the command line lacks them.</param>
    public SolverCommand(string commandLine, params string[] required)
    {
        (words, char? openQuote) = Split(commandLine);
        if (openQuote is not null)
            throw new SolverCommandException($"has a {openQuote} that is never closed");
        if (words is [] or ["", ..])
            throw new SolverCommandException("names no program");
        words.AddRange([.. required.Where(placeholder => !Has(placeholder))]);
    }

    /// <summary>Those with which it ends by itself.</summary>
    public int[] UsualExitCodes { get; init; } = [10, 20];

    public string ProgramName => Path.GetFileName(words[0]);

    public bool Has(string placeholder) =>
        words.Skip(1).Any(word => word.Contains(placeholder, StringComparison.Ordinal));

    /// <summary>
    /// Runs the program to its end, and hands over each line that it prints. A cancellation ends it and all that it
    /// started.
    /// </summary>
    public Ending Run(
        (string Placeholder, string Value)[] values,
        Action<string> onLine,
        CancellationToken cancellation
    )
    {
        using var process = Start(values);
        string? lastComplaint = null;
        var reading = Task.WhenAll(
            ReadLines(process.StandardOutput, onLine),
            ReadLines(process.StandardError, line => lastComplaint = line.Length > 0 ? line : lastComplaint)
        );
        try
        {
            process.StandardInput.Close();
            while (!process.WaitForExit(milliseconds: 10))
                cancellation.ThrowIfCancellationRequested();
        }
        finally
        {
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        // Ctrl+C reaches the program too, and may end it just before it reaches us.
        if (!UsualExitCodes.Contains(process.ExitCode))
            cancellation.WaitHandle.WaitOne(50);
        // A child that was left running may hold the pipes open for ever.
        reading.Wait(TimeSpan.FromSeconds(5), cancellation);
        cancellation.ThrowIfCancellationRequested();
        string remark = lastComplaint is null ? "" : $" ({lastComplaint[..Math.Min(200, lastComplaint.Length)]})";
        return new(process.ExitCode, remark);
    }

    private static Task ReadLines(StreamReader reader, Action<string> onLine) =>
        Task.Factory.StartNew(
            () =>
            {
                while (reader.ReadLine() is { } line)
                    onLine(line);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>Splits at white space outside single or double quotes. Nothing else is special.</summary>
    public static (List<string> Words, char? OpenQuote) Split(string commandLine)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char? quote = null;
        foreach (char character in commandLine + " ")
        {
            if (quote is null && char.IsWhiteSpace(character))
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }
            word ??= new StringBuilder();
            if (character == quote)
                quote = null;
            else if (quote is null && character is '"' or '\'')
                quote = character;
            else
                word.Append(character);
        }
        return (words, quote);
    }

    /// <summary>
    /// The program that a shell would run. Left to itself, .NET looks beside our own program and in the working folder
    /// before it looks along the PATH.
    /// </summary>
    private static string Locate(string program)
    {
        if (OperatingSystem.IsWindows())
            return program;
        if (program.Contains('/', StringComparison.Ordinal))
            return Path.Combine(Environment.CurrentDirectory, program);
        foreach (string folder in Environment.GetEnvironmentVariable("PATH")?.Split(':') ?? [])
        {
            string path = Path.Combine(Environment.CurrentDirectory, folder, program);
            if (
                File.Exists(path)
                && (File.GetUnixFileMode(path) & (UnixFileMode.UserExecute | UnixFileMode.OtherExecute)) != 0
            )
                return path;
        }
        return program;
    }

    private Process Start((string Placeholder, string Value)[] values)
    {
        var start = new ProcessStartInfo(
            Locate(words[0]),
            words
                .Skip(1)
                .Select(word =>
                    values.Aggregate(word, (text, each) =>
                        text.Replace(each.Placeholder, each.Value, StringComparison.Ordinal))
                )
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start) ?? throw new SolverCommandException("could not be started");
        }
        catch (Win32Exception error)
        {
            throw new SolverCommandException(
                $"could not be started: {new Win32Exception(error.NativeErrorCode).Message}"
            );
        }
    }
}
